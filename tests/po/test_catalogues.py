"""The translations are complete, and keep what the program fills in."""
import re
import subprocess
import xml.etree.ElementTree

import polib
from harness import ROOT, Case


def marks(text):
    return sorted(re.findall(r"\{\w\}|\||--[a-z]+(?:-[a-z]+)*|\n", text))


class Catalogues(Case):
    def test_every_message_is_translated(self):
        subprocess.run([ROOT / "po" / "extract.sh", self.folder / "messages.pot"], check=True)
        wanted = {(entry.msgctxt, entry.msgid): entry for entry in polib.pofile(self.folder / "messages.pot")}
        self.assertGreater(len(wanted), 2000)
        for language in (ROOT / "po" / "LINGUAS").read_text().split():
            path = ROOT / "po" / f"{language}.po"
            subprocess.run(["msgfmt", "--check", "-o", self.folder / "messages.mo", path], check=True)
            catalogue = polib.pofile(path)
            self.assertIn("language model", catalogue.header)
            translated = {(entry.msgctxt, entry.msgid): entry for entry in catalogue.translated_entries()}
            self.assertEqual(translated.keys() ^ wanted.keys(), set(), f"{language}: see Translating in HACKING.md")
            for key, entry in translated.items():
                self.assertEqual(entry.flags, wanted[key].flags, entry.msgid)
                self.assertEqual(marks(entry.msgstr or entry.msgstr_plural[0]), marks(entry.msgid), entry.msgid)

    def test_a_word_names_one_choice_in_every_language(self):
        """pmectl write takes a choice by its English or its translated name."""
        for language in (ROOT / "po" / "LINGUAS").read_text().split():
            words = {entry.msgid: entry.msgstr for entry in polib.pofile(ROOT / "po" / f"{language}.po")
                     if not entry.msgctxt}
            for path in ROOT.glob("data/dictionaries/*.xml"):
                for choices in xml.etree.ElementTree.parse(path).iter("list"):
                    meanings = {}
                    for label in filter(None, (item.get("label") for item in choices)):
                        for word in (label, words[label]):
                            self.assertEqual(meanings.setdefault(word.casefold(), label), label, language)

    def test_every_page_has_help(self):
        helped = {page for pages in re.findall(r'<topic pages="(.*)"', (ROOT / "data/help/help.xml").read_text())
                  for page in pages.split()}
        pages = {page for path in ROOT.glob("data/dictionaries/*.xml")
                 for page in re.findall(r'<page id="(.*?)"', path.read_text())}
        pages |= {page for name in ("sidebar.c", "device-view.c")
                  for page in re.findall(r'\{"(\w+)", N?_\(', (ROOT / "ui" / name).read_text())}
        self.assertEqual(helped - {"evaluation"}, pages)
