"""This module runs the program under test, and finds the files that the tests give it."""

import os
import subprocess
import unittest
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[2]
BASE = "http://example.org/base/"


def expand(text, *arguments):
    command = [os.environ["TURTLE12_BIN"], "expand", "-", "--base", BASE, *arguments]
    done = subprocess.run(command, input=text.encode(), capture_output=True)
    assert done.returncode == 0, done.stderr.decode()
    return done.stdout.decode()


def published(name):
    """The text of a published ontology. Without the folder, only CI fails."""
    folder = PROJECT.parent / "shared" / "real"
    if not folder.is_dir() and "CI" not in os.environ:
        raise unittest.SkipTest(f"{folder} is missing")
    return (folder / name).read_text(encoding="utf-8")
