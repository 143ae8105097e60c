"""Drive the system's Firefox, which Playwright cannot, through Marionette."""

import contextlib
import shutil
import socket

from marionette_driver import By, Wait, errors
from marionette_driver.marionette import Marionette

from tests.browser.jupyter import PATIENCE_MS

PATIENCE = PATIENCE_MS / 1000
PREFERENCES = {
    # As a reader has it. The driver would let every file share one storage.
    "security.fileuri.strict_origin_policy": True,
    "network.dns.disabled": True,
    "ui.prefersReducedMotion": 1,
    "browser.download.folderList": 2,  # the folder that is named
    "browser.download.alwaysOpenPanel": False,
}


def find_firefox():
    return shutil.which("firefox-esr") or shutil.which("firefox")


@contextlib.contextmanager
def launched(folder):
    """A Firefox with a new profile, which downloads into `folder`."""
    with socket.socket() as free:
        free.bind(("127.0.0.1", 0))
        port = free.getsockname()[1]
    driver = Marionette(
        bin=find_firefox(),
        port=port,
        headless=True,
        prefs=PREFERENCES | {"browser.download.dir": str(folder)},
        gecko_log=str(folder / "firefox.log"),
        startup_timeout=PATIENCE,
    )
    profiles = driver.instance.profile, driver.instance.runner.profile
    try:
        driver.start_session({"unhandledPromptBehavior": "accept"})
        driver.set_window_rect(width=1280, height=1000)
        yield Firefox(driver, folder)
    finally:
        driver.cleanup()
        # Each would otherwise tidy up again as Python exits, and fail noisily.
        for profile in profiles:
            profile.restore = False


class Firefox:
    def __init__(self, driver, downloads):
        self.driver, self._downloads = driver, downloads

    def until(self, condition):
        """Wait until `condition()` is true, and return it."""
        passing = (errors.NoSuchElementException, errors.StaleElementException)
        wait = Wait(self.driver, PATIENCE, ignored_exceptions=passing)
        return wait.until(lambda _: condition())

    def open(self, path):
        self.driver.navigate(path.as_uri())

    def find(self, selector):
        return self.until(lambda: self.driver.find_element(By.CSS_SELECTOR, selector))

    def text(self, selector, holding):
        """An element's text, once it holds these words."""
        self.until(lambda: holding in self.find(selector).text)
        return self.find(selector).text

    def press(self, label):
        path = f"//button[starts-with(normalize-space(), '{label}')]"
        shown = self.until(
            lambda: [
                button
                for button in self.driver.find_elements(By.XPATH, path)
                if button.is_displayed()
            ]
        )
        self._centre(shown[0]).click()

    def drag(self, selector, up):
        held = self._centre(self.find(selector))
        mouse = self.driver.actions.sequence(
            "pointer", "mouse", {"pointerType": "mouse"}
        )
        mouse.pointer_move(0, 0, origin=held).pointer_down()
        mouse.pointer_move(0, -round(up), duration=100, origin="pointer")
        mouse.pointer_up().perform()

    def save(self, label):
        """Press a button, and return the file that it downloads."""
        before = set(self._downloads.glob("*.json"))
        self.press(label)
        # The file stands empty until the download is whole.
        (saved,) = self.until(
            lambda: [
                path
                for path in set(self._downloads.glob("*.json")) - before
                if path.stat().st_size
            ]
        )
        return saved

    def _centre(self, element):
        script = "arguments[0].scrollIntoView({block: 'center', behavior: 'instant'})"
        self.driver.execute_script(script, [element])
        return element
