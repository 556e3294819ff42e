"""What the tests of pages share: one headless Chromium."""
import atexit
import functools
import os
import shutil
from xml.etree import ElementTree

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.support.select import Select

from harness import CASES, ProgramTest

NETWORKS = CASES / "networks"
COUNTING = ["compare", "--input", NETWORKS / "triangle-with-tail.edges", "--infinity", "16",
            "--event", "fail-link A B"]
FIVE_POLICIES = ["--policy", "all,loop-free"]
FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
         "--disable-background-networking", "--disable-component-update", "--disable-dev-shm-usage"]


@functools.cache
def chromium():
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    # Chromium's sandbox does not start as root.
    for flag in FLAGS + (["--no-sandbox"] if os.geteuid() == 0 else []):
        options.add_argument(flag)
    browser = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)
    atexit.register(browser.quit)
    return browser


class BrowserTest(ProgramTest):
    @classmethod
    def setUpClass(cls):
        cls.browser = chromium()

    def tearDown(self):
        self.assertEqual(self.browser.get_log("browser"), [])

    def open(self, *command, status=0, width=1200):
        self.dvbench(*command, "--out", "page.html", status=status)
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
            "width": width, "height": 900, "deviceScaleFactor": 1, "mobile": False})
        self.browser.get((self.folder / "page.html").as_uri())
        self.wait_for_pictures()

    def wait_for_pictures(self):
        # They are drawn in the frame after the one that gave them a width.
        self.browser.execute_async_script(
            "const next = requestAnimationFrame; next(() => next(() => next(arguments[0])));")

    def element(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def texts(self, selector):
        return self.browser.execute_script(
            "return [...document.querySelectorAll(arguments[0])].map(each => each.textContent);",
            selector)

    def choose(self, selector, text):
        Select(self.element(selector)).select_by_visible_text(text)
        self.wait_for_pictures()

    def column(self, table, title):
        """The cells under a heading."""
        place = self.texts(f"{table} thead th").index(title) + 1
        return self.texts(f"{table} tbody tr > :nth-child({place})")

    def saved_svg(self, button, name):
        self.browser.execute_cdp_cmd("Browser.setDownloadBehavior",
                                     {"behavior": "allow", "downloadPath": str(self.folder)})
        self.browser.execute_script("arguments[0].click();", self.element(button))
        path = self.folder / name
        self.wait_until(lambda: path.exists() and path.stat().st_size > 0)
        # Nothing may depend on the page's style sheet.
        self.assertNotRegex(path.read_text(), r"var\(|class=|style=|currentcolor|NaN")
        return ElementTree.parse(path).getroot()
