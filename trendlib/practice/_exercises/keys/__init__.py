"""Each chapter's answers, in a TOML file, and the tasks behind its code exercises."""
