"""`profile`, and RDF as it is published."""

import bz2
import gzip
import lzma
import os
import pty
import subprocess
import unittest

from harness import PROGRAM, ROOT, CommandTest

TURTLE = """@prefix k: <http://example.org/kites#> .
k:box k:colour "gr\xfcn"@de ; k:tail [ k:length 3 ] ; a k:Kite .
"""
XML = """<?xml version="1.0" encoding="{}"?>
<!DOCTYPE rdf:RDF [ <!ENTITY k "http://example.org/kites#"> ]>
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:k="&k;">
  <k:Kite rdf:about="&k;box">
    <k:colour xml:lang="de">gr\xfcn</k:colour>
    <k:tail rdf:parseType="Resource">
      <k:length rdf:datatype="http://www.w3.org/2001/XMLSchema#integer">3</k:length>
    </k:tail>
  </k:Kite>
</rdf:RDF>
"""
UTF8_XML = XML.format("UTF-8")
FORMS = {
    "a.ttl.gz": gzip.compress(TURTLE.encode()),
    "a.ttl.bz2": bz2.compress(TURTLE.encode()),
    "a.ttl.xz": lzma.compress(TURTLE.encode()),
    "wide.ttl": TURTLE.encode("utf-16"),
    "marked.ttl": TURTLE.replace("\n", "\r\n").encode("utf-8-sig"),
    "a.owl": UTF8_XML,
    "bare.rdf": UTF8_XML.split("\n", 1)[1],
    "misnamed.ttl": UTF8_XML,
    "wide.rdf.gz": gzip.compress(XML.format("UTF-16").encode("utf-16")),
    "latin.rdf": XML.format("ISO-8859-1").encode("latin-1"),
}
MANY = "".join(f"<urn:s{number}> <urn:p> {number} .\n" for number in range(40_000))


class Profile(CommandTest):
    def profile(self, *arguments, **options):
        return self.sparqlens("profile", *arguments, **options).stdout

    def refusal(self, name, content):
        done = self.sparqlens("profile", self.write(name, content), code=2)
        self.assertEqual(done.stdout, "")
        return done.stderr

    def test_the_format_is_as_released_and_others_can_read_it(self):
        self.profile(ROOT / "tests/data/library.trig", "--output", "p.ttl")
        text = (self.folder / "p.ttl").read_text()
        self.assertEqual(text, (ROOT / "tests/data/library-format-1.ttl").read_text())
        self.assertNotRegex(text, "(?i)tides|ann|oslo|120")
        subprocess.run(["rapper", "-q", "-c", "-i", "turtle", self.folder / "p.ttl"], check=True)

    def test_every_form_gives_the_same(self):
        expected = self.profile("-", stdin=TURTLE)
        self.assertIn('void-ext:language "de"', expected)
        query = self.write("q.rq", "SELECT ?c { ?s <http://example.org/kites#colour> ?c }")
        for name, content in FORMS.items():
            with self.subTest(name):
                self.assertEqual(self.profile(self.write(name, content)), expected)
                self.assertEqual(self.profile("-", stdin=content), expected)
                self.assertIn("gr\xfcn", self.sparqlens("eval", query, "--data", name).stdout)

    def test_a_folder_is_its_files_each_with_its_own_blank_nodes(self):
        self.write("d/a.nt", "_:b <urn:p> <urn:o> .")
        self.write("d/in/b.TTL.gz", gzip.compress(b"_:b a <urn:C> ."))
        self.write("d/c.xml", UTF8_XML)
        for other in ("d/README.md", "d/.old/a.ttl", "d/pom.xml", "d/package.json"):
            self.write(other, "<?xml no RDF")
        (self.folder / "d/in/loop").symlink_to("..")
        whole = self.profile("-", stdin=TURTLE + "_:a <urn:p> <urn:o> . _:b a <urn:C> .")
        self.assertEqual(self.profile("d"), whole)
        query = self.write("q.rq", "ASK { ?s <urn:p> ?o . ?t a <urn:C> FILTER(?s != ?t) }")
        self.assertEqual(self.sparqlens("eval", query, "--data", "d").stdout, "true\n")
        (self.folder / "empty").mkdir()
        self.assertIn("holds no file of RDF", self.sparqlens("profile", "empty", code=2).stderr)

    def test_a_schema_may_be_a_folder(self):
        axiom = b"<urn:A> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <urn:B> ."
        self.write("s/a.ttl.gz", gzip.compress(axiom))
        first = self.write("a.rq", "SELECT DISTINCT ?x { ?x a <urn:A> }")
        second = self.write("b.rq", "SELECT DISTINCT ?x { ?x a <urn:A>, <urn:B> }")
        self.sparqlens("compare", first, second, code=1)
        self.sparqlens("compare", "--schema", "s", first, second)

    def test_a_label_in_xml_is_no_unlabelled_node(self):
        xml = UTF8_XML.replace("</rdf:RDF>", '<k:Reel rdf:nodeID="genid1"/></rdf:RDF>')
        self.assertEqual(self.profile("-", stdin=xml), self.profile("-", stdin=TURTLE + "[] a k:Reel ."))

    def test_other_formats_are_named(self):
        for content, words in (
            ('{ "@context": {}, "@id": "urn:a" }', "JSON-LD.*riot"),
            ('[\n {"@id": "urn:a"} ]', "JSON-LD"),
            ('<?xml version="1.0"?><!-- <a> --><Ontology xmlns="http://www.w3.org/2002/07/owl#"/>',
             "OWL/XML.*robot"),
            ("Prefix(:=<urn:a>)\nOntology()", "functional syntax"),
            ("<!DOCTYPE html><html></html>", "HTML"),
            ('<project xmlns="urn:a"/>', "XML other than RDF/XML"),
            (b"PK\x03\x04\x14\x00abcdefgh", "ZIP.*unpack"),
            ("version https://git-lfs.github.com/spec/v1\n", "git lfs pull"),
        ):
            self.assertRegex(self.refusal("data.ttl", content), "data.ttl: this is .*" + words)

    def test_damage_is_an_error_with_its_place(self):
        packed = gzip.compress(MANY.encode())
        self.assertRegex(self.refusal("a.nt", MANY + "<urn:s> <urn:p"), "a.nt:40001: ")
        self.assertRegex(self.refusal("a.gz", packed[:-4]), r"a.gz:(39|40)\d\d\d: its gzip data is truncated")
        self.assertRegex(self.refusal("a.gz", packed[:30]), "a.gz:1: its gzip data is truncated")
        self.assertRegex(self.refusal("a.rdf", UTF8_XML[:-12]), r"a.rdf:\d+: the XML is cut short")
        self.assertRegex(self.refusal("a.rdf", UTF8_XML.replace("</k:tail>", "</k:tale>")), "a.rdf:8: ")
        self.assertIn("no triple", self.refusal("a.nt", ""))

    def test_an_external_entity_is_never_loaded(self):
        self.write("secret.txt", "private")
        entity = f'<!ENTITY e SYSTEM "{(self.folder / "secret.txt").as_uri()}"> ]>'
        xml = UTF8_XML.replace("]>", entity).replace("gr\xfcn", "&e;")
        self.assertIn("a.rdf:2: an external entity", self.refusal("a.rdf", xml))
        late = xml.replace("<!ENTITY e", " " * 70_000 + "<!ENTITY e")
        self.assertIn("DOCTYPE is too long", self.refusal("a.rdf", late))
        # One entity that declares another, which no look at the text shows.
        self.write("more.dtd", '<!ENTITY e "private">')
        inner = f"&#60;!ENTITY &#37; b SYSTEM '{(self.folder / 'more.dtd').as_uri()}'>"
        hidden = UTF8_XML.replace("]>", f'<!ENTITY % a "{inner}"> %a; %b; ]>').replace("gr\xfcn", "&e;")
        query = self.write("q.rq", "SELECT * { ?s ?p ?o }")
        done = self.sparqlens("eval", query, "--data", self.write("b.rdf", hidden), code=2)
        self.assertNotIn("private", done.stdout + done.stderr)

    def test_a_failure_leaves_the_output_as_it_was(self):
        self.profile(self.write("a.ttl", TURTLE), "--output", "p.ttl")
        old = (self.folder / "p.ttl").read_text()
        self.profile(self.write("b.nt", MANY), self.write("c.nt", "<urn:s>"), "--output", "p.ttl", code=2)
        self.assertEqual((self.folder / "p.ttl").read_text(), old)
        self.profile("--output", "a.ttl", "b.nt", code=2)
        self.assertEqual((self.folder / "a.ttl").read_text(), TURTLE)
        self.profile("b.nt", "--output", "p.ttl")
        self.assertIn("void:triples 40000", (self.folder / "p.ttl").read_text())

    def test_progress_shows_only_on_a_terminal(self):
        self.assertEqual(self.sparqlens("profile", self.write("a.nt", MANY)).stderr, "")
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        command = [PROGRAM, "profile", "a.nt"]
        subprocess.run(command, cwd=self.folder, stdout=subprocess.PIPE, stderr=terminal, check=True)
        os.close(terminal)
        self.assertRegex(os.read(screen, 4096).decode(), r"\d+ triples, .*% read")


if __name__ == "__main__":
    unittest.main()
