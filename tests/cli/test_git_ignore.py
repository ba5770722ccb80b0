"""Patterns of .gitignore that look as if they matched, and do not for Git."""

import unittest

from test_check import WARNING, CheckTest


class GitIgnore(CheckTest):
    def test_a_pattern_with_a_dot_for_a_folder_matches_nothing_from_edition_2(self):
        self.write("ok.rq", "ASK {}")
        self.write("a/b/q.rq", WARNING)
        for pattern, ignores in (("./a", False), ("a/./b", False), ("a//b", False), ("a/b\n!./a/b", True)):
            self.write(".gitignore", pattern + "\n")
            self.assertEqual(self.rules("--preset=recommended", "--edition=2") == [], ignores, pattern)
        self.write(".gitignore", "./a\n")
        self.assertEqual(self.rules("--preset=recommended", "--edition=1"), [])


if __name__ == "__main__":
    unittest.main()
