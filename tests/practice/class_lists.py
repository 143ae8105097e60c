"""Invented class lists, laid out as the platforms export them."""

MOODLE = """\ufeffFirst name,Last name,Email address,Groups
Zoë,Alpha,zoe@example.org,
Sam,Beta,sam1@example.org,Tuesday
Sam,Beta,sam2@example.org,
=Kit,O'Gamma,kit@example.org,
"""
CANVAS = """Student,ID,SIS User ID,SIS Login ID,Section,Essay (12)
,,,,,Manual Posting
    Points Possible,,,,,10.00
"Alpha, Zoë",101,0042,zalpha,Trend 1,7.00
"Beta, Sam",102,0043,sbeta,Trend 1,
"Beta, Sam",103,0044,sbeta2,Trend 2,
"Student, Test",999,,f00dfeed,Trend 1,
"""


def saved(folder, text, name="class.csv", encoding="utf-8"):
    (folder / name).write_text(text, encoding=encoding)
    return folder / name
