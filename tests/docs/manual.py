"""The manual's commands work, its links lead somewhere, and its component reference is current."""

import json
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("SUBGRAD_BUILD", ROOT / "build"))
PROGRAM = BUILD / "bin/subgrad"
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
TUTORIAL = ROOT / "docs/plugins.md"  # tests/sdk/manual.cpp runs it, with the files that it shows

BLOCK = re.compile(r"^(?P<exempt> *<!-- not run: .+ -->\n)? *```(?P<language>\w*)\n(?P<text>(?s:.*?))^ *```", re.M)
# `python3 -m subgrad` is left to the tests of the Python package.
CALL = re.compile(r"(^|[ |(])(?<!-m )(subgrad|\./run) ", re.M)
STAND_IN = f"""#!/bin/sh
case $1 in
    test | fuzz | benchmark) ;;
    bench) exec '{PROGRAM}' "$@" --check ;;
    *) exec '{PROGRAM}' "$@" ;;
esac
"""


def output_of(*arguments: str) -> str:
    return subprocess.run([PROGRAM, *arguments], check=True, capture_output=True, encoding="utf-8").stdout


def unbuilt_components() -> list[tuple[str, str]]:
    listings = json.loads(output_of("list", "--json"))["components"]
    return [(listing["kind"], listing["name"]) for listing in listings if listing["unavailable"]]


def furnish(folder: Path) -> dict[str, str]:
    """Makes the folder look like a checkout that has been built, and gives the environment to work in it."""
    for part in ("problems/examples", "problems/studies"):
        shutil.copytree(ROOT / part, folder / part)
    for part in ("bin", "build", "docs"):
        (folder / part).mkdir()
    (folder / "build/lib").symlink_to(BUILD / "lib")
    for name in ("run", "bin/subgrad"):
        (folder / name).write_text(STAND_IN, "utf-8")
        (folder / name).chmod(0o755)
    return {**os.environ, "PATH": f"{folder}/bin:{os.environ['PATH']}", "XDG_DATA_HOME": f"{folder}/data"}


def prose_of(page: Path) -> str:
    return BLOCK.sub("", page.read_text("utf-8"))


def anchors_of(page: Path) -> set[str]:
    headings = re.findall(r"^#+ (.+)", prose_of(page), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


class Commands(unittest.TestCase):
    def test_each_block_that_calls_the_program_succeeds(self) -> None:
        blocks_run = 0
        for page in PAGES:
            blocks = BLOCK.finditer(page.read_text("utf-8"))
            calls = [block for block in blocks if CALL.search(block["text"]) and not block["exempt"]]
            scripts = [block for block in calls if block["language"] in ("sh", "bash", "shell", "console")]
            if page == TUTORIAL or not scripts:
                continue
            with tempfile.TemporaryDirectory() as folder:
                environment = furnish(Path(folder))
                for block in scripts:
                    with self.subTest(page=page.name, block=block["text"]):
                        self.assertEqual(block["language"], "sh", "commands go in sh blocks, without a prompt")
                        self.run_script(block["text"], folder, environment)
                    blocks_run += 1
        self.assertGreater(blocks_run, 0)

    def run_script(self, script: str, folder: str, environment: dict[str, str]) -> None:
        shell = ["bash", "-o", "pipefail", "-exc", script]
        done = subprocess.run(shell, cwd=folder, env=environment, input="", capture_output=True, encoding="utf-8")
        if done.returncode != 0 and "it was not built" in done.stderr:
            self.skipTest("it needs an optional plugin")
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)


class Links(unittest.TestCase):
    def test_each_relative_link_leads_to_a_file_and_its_heading(self) -> None:
        for page in PAGES:
            text = re.sub(r"`[^`\n]*`|\\\[[^]]*\]", "", prose_of(page))
            for link in re.findall(r"\]\(([^):\s]+)\)", text):
                with self.subTest(page=page.name, link=link):
                    name, _, anchor = link.partition("#")
                    target = page.parent / name if name else page
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors_of(target))

    def test_the_readme_lists_every_page(self) -> None:
        readme = prose_of(PAGES[0])
        self.assertEqual([page.name for page in PAGES[1:] if f"](docs/{page.name})" not in readme], [])


class ComponentReference(unittest.TestCase):
    def test_it_is_what_the_components_say(self) -> None:
        page = (ROOT / "docs/components.md").read_text("utf-8")
        for kind, name in unbuilt_components():
            page = re.sub(rf"\n### {kind} `{re.escape(name)}`\n.*?(?=\n##|\Z)", "", page, flags=re.S)
        advice = "renew it with ./run help --components > docs/components.md"
        self.assertEqual(page.splitlines(), output_of("help", "--components").splitlines(), advice)


if __name__ == "__main__":
    unittest.main()
