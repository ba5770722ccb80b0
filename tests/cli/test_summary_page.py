"""The summary's page, in Chromium."""

import fcntl
import json
import os
import shutil
import subprocess
import unittest

from harness import CommandTest
from sample_logs import QUERIES, WRITERS

MARKUP = "</pre><script>document.title = 'x'</script><img src=x> &amp; " + "w" * 300
WITH_MARKUP = f'ASK {{ ?s ?p "{MARKUP}" }}'


class Browser:
    """Headless Chromium, driven by the DevTools protocol over a pair of pipes."""

    def __init__(self, profile):
        commands, self.commands = os.pipe()
        replies, to_us = os.pipe()
        flags = "--headless --disable-gpu --no-first-run --disable-background-networking "
        flags += "--disable-component-update --disable-sync --disable-quic --remote-debugging-pipe"

        def connect():
            ends = [fcntl.fcntl(end, fcntl.F_DUPFD, 10) for end in (commands, to_us)]
            os.dup2(ends[0], 3)
            os.dup2(ends[1], 4)

        self.process = subprocess.Popen(
            [shutil.which("chromium"), *flags.split(), f"--user-data-dir={profile}"]
            + ["--host-resolver-rules=MAP * ~NOTFOUND"]
            + (["--no-sandbox"] if os.geteuid() == 0 else []),
            preexec_fn=connect,
            close_fds=False,
            stderr=subprocess.DEVNULL,
        )
        os.close(commands)
        os.close(to_us)
        self.replies, self.unread, self.events, self.session = replies, b"", [], {}
        target = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", flatten=True, **target)

    def close(self):
        self.session = {}
        self.call("Browser.close")
        self.process.wait(60)
        os.close(self.commands)
        os.close(self.replies)

    def receive(self):
        while b"\0" not in self.unread:
            more = os.read(self.replies, 1 << 16)
            if not more:
                raise RuntimeError("Chromium has ended")
            self.unread += more
        message, self.unread = self.unread.split(b"\0", 1)
        self.events.append(json.loads(message))
        return self.events[-1]

    def call(self, method, **parameters):
        request = {"id": 1, "method": method, "params": parameters, **self.session}
        os.write(self.commands, json.dumps(request).encode() + b"\0")
        while "id" not in (message := self.receive()):
            pass
        return message["result"]

    def seen(self, method):
        return [event["params"] for event in self.events if event.get("method") == method]

    def open(self, url):
        for domain in ("Page", "Network", "Log"):
            self.call(f"{domain}.enable")
        self.events.clear()
        self.call("Page.navigate", url=url)
        while not self.seen("Page.loadEventFired"):
            self.receive()

    def value(self, script):
        return self.call("Runtime.evaluate", expression=script, returnByValue=True)["result"]["value"]

    def each(self, selector, expression):
        return self.value(f"[...document.querySelectorAll('{selector}')].map(it => {expression})")


class SummaryPage(CommandTest):
    def test_the_page_in_a_browser(self):
        log = self.write("log", WRITERS["jsonl"](QUERIES + [WITH_MARKUP, "<script>"]))
        self.sparqlens("log", "--structure", "--html", "page.html", log)
        url = (self.folder / "page.html").as_uri()
        browser = Browser(self.folder / "profile")
        self.addCleanup(browser.close)
        browser.open(url)

        with self.subTest("it stands alone"):
            requests = [each["request"]["url"] for each in browser.seen("Network.requestWillBeSent")]
            self.assertEqual(requests, [url])
            self.assertEqual(browser.seen("Log.entryAdded"), [])
        with self.subTest("queries stay text"):
            self.assertEqual(browser.each("script, img", "it.tagName"), [])
            self.assertIn(WITH_MARKUP, browser.each("pre", "it.textContent"))
        with self.subTest("the figures and the bars agree"):
            self.assertEqual(browser.each("dd", "it.textContent"), ["8", "8", "7", "7", "5"])
            width = "getBoundingClientRect().width"
            eighths = browser.each(".stack rect", f"Math.round(8 * it.{width} / it.parentNode.{width})")
            self.assertEqual(eighths[:5], [5, 2, 1, 0, 0])
            quarter = browser.each(".templates rect", f"Math.round(8 * it.{width} / it.parentNode.{width})")
            self.assertEqual(quarter[:2], [2, 1])
        with self.subTest("templates come first, and structure is set against the classes"):
            self.assertEqual(browser.each("h3", "it.textContent")[0], "Commonest templates")
            self.assertEqual(browser.each(".templates pre", "it.textContent")[0], QUERIES[1])
            rows = browser.each(".against tbody tr", "[it.cells[0].textContent, it.cells[1].firstChild.firstChild.title]")
            self.assertIn(["optional", "not-eventual: 2 (100.0%)"], rows)
        with self.subTest("examples open, and fit a phone"):
            self.assertNotIn(True, browser.each("details pre", "it.checkVisibility()"))
            browser.each("summary", "it.click()")
            self.assertNotIn(False, browser.each("pre", "it.checkVisibility()"))
            size = {"width": 400, "height": 800, "deviceScaleFactor": 1, "mobile": False}
            browser.call("Emulation.setDeviceMetricsOverride", **size)
            self.assertLessEqual(browser.value("document.documentElement.scrollWidth"), 400)


if __name__ == "__main__":
    unittest.main()
