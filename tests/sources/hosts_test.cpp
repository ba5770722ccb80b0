#include <doctest/doctest.h>

#include "analyzer/sources/kinds.h"
#include "tests/sources/support.h"

namespace sparqlens::test {
namespace {

const std::string misspelt = "read unbound-variable@?tilte";

// clang-format off
/// Each holds one query, whose only fault is `?tilte`. `~` marks places for an accent.
const File with_a_slip[] = {
    {"a.py", "# SELECT ?no { ~ }\nq = '''\nSELECT ?tilte { ?s :title ?title }\n'''\n"},
    {"a.py", "q = ('SELECT ?tilte '  # ~\n     \"{ ?s :title ?title }\")\n"},
    {"a.py", "q = 'SELECT \\\n?tilte {\\n\\t?s :title ?title, \\'\\xe9\\u00e9~\\' }'\n"},
    {"a.py", R"(q = Rb"""SELECT ?tilte { ?s :title ?title FILTER REGEX(?title, "\\d~") }""")"},
    {"a.py", R"(q = f"SELECT ?tilte {{ <{item["~}"]}> :title ?title }} LIMIT {n:{w}d}")"},
    {"a.py", "q = PREFIXES + ('SELECT ?tilte {{ ?s ex:title ?title, \"{}~\" }}').format(x)\n"},
    {"a.py", "T = '''SELECT ?tilte {{ <{item}> :title ?title }}'''  # filled later ~\n"},
    {"a.py", "q = 'SELECT ?tilte { <%(s)s> :title ?title, \"5%% ~\" } LIMIT %(n)d' % values\n"},
    {"a.py", "q = '\\n'.join([\n  'SELECT ?tilte { # ~',\n  '?s :title ?title }',\n])\n"},
    {"a.py", "q = 'SELECT ?tilte { '\nq += '?s :title ?title, \"~\" '\nq += '}'\nrun(q)\n"},
    {"a.py", "q = Template('SELECT ?tilte { <$s> :title ?title ; a :$kind } LIMIT $n') # ~\n"},
    {"a.py", "run(a if b else 'SELECT ?tilte { ITEM :title ?title }'.replace('ITEM', x)) # ~\n"},
    {"a.js", "const r = /['\"`~]/, h = a / 2; /* ' */\nrun(`SELECT ?tilte { ${f(`}${x}`)} :title ?title }`);"},
    {"a.tsx", "const p = <p>it's ~</p>;\nconst q = sparql`SELECT ?tilte { ?s :title ?title }`;"},
    {"a.js", "q = ['SELECT ?tilte {', '<' + item.id + '> :title ?title', '}'].join(' '); // ~"},
    {"a.mjs", R"(q = String.raw`SELECT ?tilte { ?s :title ?title FILTER REGEX(?title, "\\d~") }`)"},
    {"A.java", "char c = '\"'; // ~\nString q = \"\"\"\n  SELECT ?tilte { <%s> :title ?title }\n  \"\"\".formatted(s);"},
    {"A.java", "q = String.format(\"SELECT ?tilte {%n <%1$s> :title ?title } # ~\", s);"},
    {"A.java", "sb.append(\"SELECT ?tilte { <\").append(s.uri()).append(\">\");\nsb.append(\" :title ?title } # ~\");"},
    {"A.java", "q = String.join(\"\\n\", \"SELECT ?tilte { # ~\", \"?s :title ?title }\");"},
    {"A.java", "q = \"SELECT ?tilte { # ~\" + System.lineSeparator();\n  q += \"?s :title ?title }\";"},
    {"A.java", R"(q = MessageFormat.format("SELECT ?tilte '{' <{0}>\s:title ?title, ''\101~'' '}'", s);)"},
    {"a.js", R"(q = 'SELECT ?tilte { ?s :title ?title, "\u{1F600}\d~" }')"},
    {"a.R", "q <- paste0('SELECT ?tilte { # ~\n <', item.id, '> :title ?title }')"},
    {"a.R", "q <- paste('SELECT', '?tilte { ?s :title ?title, \"~\" }', sep = ' ')"},
    {"a.R", "q <- glue::glue('SELECT ?tilte {{ <{f(a, b)}> :title ?title }}') # ~"},
    {"a.R", R"x(q <- r"-(SELECT ?tilte { ?s :title ?title FILTER(?title != ")" && ?title != "~") })-")x"},
    {"a.md", "# ~\n\n```sparql\nSELECT ?tilte { ?s ex:title ?title }\n```\n"},
    {"a.md", "- ~\n  > ````\n  > SELECT ?tilte {\n  >   ?s :title ?title }\n  > ````\n"},
    {"a.Rmd", "~\n\n```{r one}\nq <- 'SELECT ?tilte { ?s :title ?title }'\n```\n"},
    {"a.json", R"({"SELECT ?key {}": ["~", {"q": "SELECT ?tilte {\n?s :title ?title, \"\u00e9\" }"}]})"},
    {"a.yaml", "a: ~x\nq: |  # ~\n  SELECT ?tilte { # ~\n    ?s :title ?title }\nb: 1\n"},
    {"a.yaml", "- >-\n  SELECT ('~' AS ?x)\n  ?tilte\n\n  { ?s :title ?title }\n"},
    {"a.yml", "q: \"SELECT (\\\"\\xe9~\\\" AS ?x) \\\n  ?tilte {\\n ?s :title ?title }\"\n"},
    {"a.yml", "q: 'SELECT (''~'' AS ?x)\n  ?tilte { ?s :title ?title }'\n"},
    {"a.ipynb", R"({"cells": [{"source": ["%%sparql -x\n", "# ~\nSELECT ?tilte {\n", "?s :title ?title }"],
                    "outputs": [{"text": "SELECT ?no {}"}], "cell_type": "code"}]})"},
    {"a.ipynb", R"({"cells": [{"cell_type": "code", "source": "q = \"SELECT ?tilte {\\n?s :title ?title, '~' }\""}]})"},
    {"a.ipynb", R"({"cells": [{"cell_type": "markdown", "source": ["~\n```sparql\n", "SELECT ?tilte { ?s :title ?title }\n```"]}]})"},
    {"a.ttl", "<urn:~> <http://spinrdf.org/sp#text> '''SELECT ?tilte {\n?this :title ?title FILTER(?title != ?arg1) }''' ."},
    {"a.nt", "<urn:~> <urn:query> \"SELECT ?tilte { ?s :title ?title }\"@en .\n"},
    {"a.ttl", "<urn:~> ; broken .\n<urn:a> <urn:query> 'SELECT ?tilte { ?s :title ?title }' ."},
};
// clang-format on

std::string replaced(std::string text, char old, std::string_view with) {
  for (std::size_t at = 0; (at = text.find(old, at)) != std::string::npos; at += with.size()) {
    text.replace(at, 1, with);
  }
  return text;
}

TEST_CASE("a finding points into the host, whatever its line ends and letters") {
  for (const auto& [path, text] : with_a_slip) {
    for (const char* letter : {"e", "é😀"}) {
      for (const char* line_end : {"\n", "\r\n"}) {
        const std::string file = replaced(replaced(text, '~', letter), '\n', line_end);
        INFO(file);
        CHECK(sources::is_worth_reading(path, file));
        CHECK(outcome(path, file) == misspelt);
        CHECK(outcome(path, fixed(path, file)) == "read");
      }
    }
  }
}

TEST_CASE("other languages and prose are not queries") {
  for (const std::string text : {"SELECT name FROM cups WHERE id = ?",
                                 "SELECT * FROM {table} WHERE a = $1",
                                 "SELECT COUNT(*) FROM cups WHERE {condition}",
                                 "SELECT %s FROM cups",
                                 "DELETE FROM {t}",
                                 "DELETE {}",
                                 "INSERT INTO cups VALUES ({a})",
                                 "DESCRIBE cups",
                                 "DESCRIBE {table}",
                                 "DROP TABLE cups",
                                 "Select a cup {name} from the list",
                                 "select { color: red; }",
                                 "select * { margin:0 }",
                                 "delete { id name }",
                                 "ask {name} for help",
                                 "describe <name> in full",
                                 "Clear all",
                                 "Insert data here",
                                 "add <file> to the index",
                                 "WITH t AS (SELECT 1) DELETE FROM t",
                                 "PREFIX ex: <urn:ex:> ex:a ex:b ex:c .",
                                 "Select ?title to see the names"}) {
    INFO(text);
    CHECK(outcome("a.py", "a = '" + text + "'").empty());
    CHECK(outcome("a.json", "[\"" + text + "\"]").empty());
  }
}

TEST_CASE("a piece or an excerpt is noted, and a whole query's mistake is an error") {
  CHECK(outcome("a.py", "q = 'SELECT ?s { ?s a :Cup . '") == "unread");
  CHECK(outcome("a.py", "q = 'SELECT ?s { ?s a :Cup ... }'") == "unread");
  CHECK(outcome("a.md", "```sparql\nORDER BY ?n\n```") == "unread");
  CHECK(outcome("a.md", "```sparql\nFILTER(?n > 3)\n```") == "read");
  CHECK(outcome("a.md", "```sparql\nFILTER(?n > 'x'^^xsd:date)\n```") ==
        "read ill-typed-literal@'x'^^xsd:date");
  CHECK(outcome("a.md", "```sparql\nPREFIX a: <urn:a>\n```").empty());
  CHECK(outcome("a.py", "def f():\n  'ASK { ?s ex:p }'\n  pass") == "unread");
  CHECK(outcome("a.yaml", "a: {{ b }: ]\n@c: the sparql endpoint").empty());
  CHECK(outcome("a.yaml", "a: {{ b }: ]\n@c: SELECT ?s { ?s ?p ?o }") == "unread");
  CHECK(
      outcome("a.py", "q = 'SELECT ?s { ?s a :Cup ?s :p 1 }'").starts_with("unread syntax-error@"));
}

TEST_CASE("what a program may add is a hole") {
  CHECK(outcome("A.java", R"x(q = "ASK { FILTER(" + Lists.join(tests, " || ") + ") }";)x") ==
        "read");
  CHECK(outcome("a.py", "q = 'SELECT ?tilte { ?s :title ?title '\nif x:\n  q += y\nq += '}'") ==
        "read");
  CHECK(outcome("A.java", "q = \"ASK { ?s :p ?o \"; if (x) q += \"FILTER(false)\"; q += \"}\";") ==
        "read");
  CHECK(
      outcome(
          "a.R",
          R"(paste(c("ASK { ?s :p ?o FILTER(lang(?o) = '", "' && lang(?o) != '') }"), collapse = x))") ==
      "read");
  CHECK(outcome("a.py",
                "q = 'SELECT ?a (COUNT(*) AS ?n) { ?a :p ?b }'\nif x:\n  q += 'GROUP BY ?a'") ==
        "read");
  CHECK(outcome("a.js", "let q = 'SELECT ?tilte { ?s :title ?title }';\nif (x) q += more;") ==
        "read");
}

TEST_CASE("a prefix is missing only where nothing in sight may declare it") {
  const std::string query = "q = 'ASK { ?s foaf:name ?n }'\n";
  CHECK(outcome("a.py", query) == "unread undeclared-prefix@foaf:name");
  CHECK(outcome("a.py", query + "g.query(q, initNs=names)") == "read");
  CHECK(outcome("a.py", query + query) == "read; read");
  CHECK(outcome("a.py", query + "P = 'PREFIX a: <urn:a>'") == "read");
}

TEST_CASE("a fix is written for its host, or withheld") {
  const std::string declaration = "PREFIX foaf: <http://xmlns.com/foaf/0.1/>";
  const std::string ask = "ASK { ?s foaf:name ?n }";
  CHECK(fixed("a.py", "'" + ask + "'") == "'" + declaration + "\\n" + ask + "'");
  CHECK(fixed("a.py", "r'" + ask + "'") == "r'" + declaration + " " + ask + "'");
  CHECK(fixed("a.yaml", "q: |\n  " + ask) == "q: |\n  " + declaration + " " + ask);
  CHECK(fixed("a.yaml", "q: " + ask) == "q: " + ask);
  const std::string cell = R"({"cells": [{"cell_type": "code", "source": "')";
  CHECK(fixed("a.ipynb", cell + ask + "'\"}]}") == cell + declaration + "\\\\n" + ask + "'\"}]}");
  const std::string in_two = "'SELECT ?til' + 'te { ?s :title ?title }'";
  CHECK(fixed("a.js", in_two) == in_two);
}

TEST_CASE("a comment of the host suppresses a finding") {
  const std::string query = "'SELECT ?tilte { ?s :title ?title }'";
  const std::string comment = " sparqlens: ignore unbound-variable";
  const std::string both = "read; " + misspelt;
  CHECK(outcome("a.py", "x = 1\n#" + comment + "\nq = (\n" + query + ")\nr = " + query) == both);
  CHECK(outcome("a.js", "f(" + query + "); //" + comment + "\nf(" + query + ");") == both);
  CHECK(outcome("a.js", "/*" + comment + " */\nf(" + query + ");\nf(" + query + ");") ==
        "read; read");
  const std::string fence = "```sparql\nSELECT\n?tilte { ?s :title ?title }\n```\n";
  CHECK(outcome("a.md", "# A\n<!--" + comment + " -->\n" + fence + fence) == both);
}

TEST_CASE("a file may hold several queries") {
  CHECK(outcome("a.rq",
                "PREFIX a: <urn:a>\nASK { ?s a:p 1 };\nSELECT ?tilte { ?s a:title ?title }") ==
        "read; " + misspelt);
  CHECK(outcome("a.ru", "INSERT DATA { :a :p 1 } ; INSERT DATA { :a :p 2 }\nASK {}") ==
        "read; read");
  CHECK(outcome("a.rq", "ASK {} PREFIX a: <urn:a>").starts_with("unread syntax-error"));
}

TEST_CASE("without a preset, Turtle holds only the queries of SHACL") {
  CHECK(outcome("a.ttl", "<urn:a> <http://spinrdf.org/sp#text> 'ASK { ?s ?p ?o }' .", {}).empty());
  CHECK_FALSE(sources::is_always_read("a.py"));
  CHECK(sources::edition_that_reads("a.py") == rules::Edition::first);
}

TEST_CASE("binary files, bundles and files without a query are passed over") {
  const std::string code = "q=\"ASK { ?s ?p ?o }\";";
  CHECK(sources::is_worth_reading("a.js", code));
  CHECK_FALSE(sources::is_worth_reading("a.min.js", code));
  CHECK_FALSE(
      sources::is_worth_reading("a.js", code + replaced(std::string(3000, '~'), '~', "f();")));
  CHECK_FALSE(sources::is_worth_reading("a.js", code + std::string("\x01\0\x02", 3)));
  CHECK_FALSE(sources::is_worth_reading("a.js", "describe('task', () => db.select(a).delete())"));
}

}  // namespace
}  // namespace sparqlens::test
