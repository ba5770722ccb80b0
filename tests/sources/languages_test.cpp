#include <doctest/doctest.h>

#include "analyzer/sources/kinds.h"
#include "analyzer/sources/recognition.h"
#include "tests/sources/support.h"

namespace sparqlens::test {
namespace {

const std::string with_slip = "read unbound-variable@?tilte";

// clang-format off
/// Each holds one query that edition 1 does not report on, and whose only fault is `?tilte`. What
/// comes before the query would upset a lexer that did not know the language.
const File of_edition_2[] = {
    {"a.scala", "val c = '\"'; val s = 'sym\nval q = s\"\"\"|SELECT ?tilte {\n  |  <$a> :title ?title ; :p ${f(\"}\")}, \"$$\"\"\"\" + \"}\""},
    {"a.scala", "val q: String = sparql\"\"\"\n  |SELECT ?tilte {\n  |?s :title ?title FILTER(?title\n  |  || 1) }\"\"\".stripMargin"},
    {"a.kt", "val p = \"\"\"C:\\\"\"\"\nval q = \"\"\"SELECT ?tilte { ${'$'}s :title ?title }\"\"\".trimIndent()"},
    {"a.kt", "var q = \"SELECT ?tilte { \"\nrun()\nq += \"\\$s :title ?title }\""},
    {"a.groovy", "def q = \"\"\"SELECT ?tilte { <$a> :title ?title }\"\"\""},
    {"a.go", "r := '`'\nq := fmt.Sprintf(`SELECT ?tilte { <%[1]v> :title ?title, %q }`, a)"},
    {"a.go", "b.WriteString(\"SELECT ?tilte { \")\nb.WriteString(\"?s :title ?title }\")"},
    {"a.go", "const bank = `\n# tag: one\nSELECT ?tilte { ?s :title ?title }\n`"},
    {"a.rs", "fn f<'a>(x: &'a str) { let c = '\"'; format!(r#\"SELECT ?tilte {{ <{x}> :title ?title, \"{}\" }}\"#, y) }"},
    {"a.rs", "let mut q = String::from(\"SELECT ?tilte { <\") + &a + \">\";\nq.push_str(\" :title ?title }\");"},
    {"a.cs", "var p = @\"C:\\\"; var q = $@\"SELECT ?tilte {{ <{a}> :title ?title, \"\"x\"\" }}\";"},
    {"a.cs", "b.AppendLine(\"SELECT ?tilte { # all\").AppendFormat(\"<{0}> :title ?title\", a);\nb.Append(\"}\");"},
    {"a.cs", "var q = @\"SELECT ?tilte FROM @graph { @s :title ?title }\";"},
    {"a.rb", "=begin\nit's\n=end\nx = y.split /'/\nrun(<<~A, <<-'B')\n  it's\nA\n  SELECT ?tilte { ?s :title ?title }\n  B\n"},
    {"a.rb", "w = %w(it's)\nq = %Q{SELECT ?tilte { <#{a[\"}\"]}> :title ?title }}"},
    {"a.rb", "q = 'SELECT ?tilte { '\nq << '?s :title ?title' << ' }'"},
    {"a.rb", "q = 'SELECT ?tilte { ?s :title ?title FILTER(test) }'\nq.sub('test', x)"},
    {"config.ru", "require 'x'\nrun App.new('SELECT ?tilte { ?s :title ?title }')"},
    {"a.php", "<p>it's</p><?php # it's\n$q = <<<Q\n  SELECT ?tilte { <$a->b> :title ?title, \"{$c['d']}\", '\\'' }\n  Q;\n?>"},
    {"a.php", "<?php $q = 'SELECT ?tilte { <' . $a->b(1) . '>';\n$q .= sprintf(' :title ?title } LIMIT %d', $n);"},
    {"a.sh", "echo it\\'s $# # it's\ncurl -d \"query=SELECT ?tilte { <$(id \"$1\")> :title ?title }&format=json\""},
    {"a.sh", "run 'SELECT ?tilte { <'\"$a\"'> :title ?title, '${b}' }'"},
    {"a.sh", "q+=\"PREFIX a: <urn:a#>\\n\"\nq+=\"SELECT ?tilte { # it's\\n\"\nq+=\"?s :title ?title, '\\n' }\""},
    {"a.xq", "(: it's :) concat('SELECT ?tilte { <', $a, '> :title ?title, ''x'' }')"},
    {"a.xml", "<a><!-- ASK { ?no ?p ?o } --><q>SELECT ?tilte { &lt;&ex;a> :title ?title <![CDATA[ FILTER(?title < 1) ]]> }</q></a>"},
    {"a.xml", "<a q='SELECT ?tilte { ?s :title ?title, &#39;x&#x27; }'/>"},
    {"a.xsl", "<x:variable><x:text>SELECT ?tilte { &lt;</x:text><x:value-of select='@a'/><x:text>> :title ?title }</x:text></x:variable>"},
    {"a.xsl", "<x:param select=\"concat('SELECT ?tilte { &lt;', @a, '> :title ?title }')\"/>"},
    {"a.html", "<p>it's</p><SCRIPT>q = `SELECT ?tilte { ?s :title ?title }`</SCRIPT>"},
    {"a.html", "<pre><code class=q>SELECT ?tilte { &lt;urn:a&gt; :title ?title }</code></pre>"},
    {"a.n3", "{ ?a a <urn:A> } => { ?a a <urn:B> } .\n<urn:a> <urn:query> 'SELECT ?tilte { ?s :title ?title }' ."},
    {"a.ftl", "SELECT ?tilte { ?s :title ?title <#if a><#-- it's -->; :p ${b}<#else>; :q 1</#if> }"},
    {"a.rq.erb", "SELECT ?tilte { <<%= a %>> :title ?title <% unless b %> ; :p 1 <% end %> }"},
};

/// The same in kinds of file that edition 1 reads.
const File hidden_from_edition_1[] = {
    {"a.ts", "SELECT.DISTINCT`?tilte`.WHERE`${a} :title ?title .`.FROM(g).WHERE`?s :p 1`.LIMIT(1).execute(c)"},
    {"a.ts", "let q: string = 'SELECT ?tilte { ';\nq += '?s :title ?title }';"},
    {"a.tsx", "const f = <T,>(a) => <p>a/*.rq {b < c} <br/> `</p>;\nq = 'SELECT ?tilte { ?s :title ?title }';"},
    {"a.js", "// one\rq = 'SELECT ?tilte { ?s :title ?title }'\r"},
    {"a.py", "q = ';'.join(f'SELECT ?tilte {{ <{a}> :title ?title }}' for a in b)"},
    {"a.md", "```go\nq := `SELECT ?tilte { ?s :title ?title }`\n```"},
    {"a.ipynb", R"({"cells": [{"cell_type": "code", "source": "%%capture\nq = 'SELECT ?tilte { ?s :title ?title }'"}]})"},
    {"a.ipynb", R"({"cells": [{"cell_type": "code", "source": "%%bash\nrun 'SELECT ?tilte { ?s :title ?title }'"}]})"},
    {"a.rq", "PREFIX :@schema SELECT ?tilte { BIND(@id AS ?s) ?s :title ?title } LIMIT @most"},
};
// clang-format on

void check_slip(const File& file) {
  INFO(file.text);
  CHECK(sources::is_worth_reading(file.path, file.text));
  CHECK(outcome(file.path, file.text) == with_slip);
  CHECK(outcome(file.path, fixed(file.path, file.text)) == "read");
}

/// Whether edition 1 reports nothing, and knows that there is more.
bool is_left_to_edition_2(const std::string& path, const std::string& text) {
  engine::Settings settings = recommended();
  settings.lint.edition = rules::Edition::first;
  const engine::Document document(path, text, settings);
  std::size_t later = document.later_queries();
  for (const engine::DocumentQuery& query : document.queries())
    later += query.examination.later_findings;
  return later > 0 && outcome(path, text, settings).find('@') == std::string::npos;
}

TEST_CASE("each language's strings are read, with their holes") {
  for (const File& file : of_edition_2) check_slip(file);
}

TEST_CASE("what is read anew in a known kind of file waits for edition 2") {
  for (const File& file : hidden_from_edition_1) {
    check_slip(file);
    INFO(file.text);
    CHECK(is_left_to_edition_2(file.path, file.text));
  }
}

TEST_CASE("a query that is broken near its start is found") {
  for (const std::string head :
       {"PREFIX a: <urn:a> . SELECT ?s", "PREFIX a <urn:a> x SELECT ?s",
        "@prefix a: <urn:a> . SELECT ?s", "PREFIX a: http://example.org/ SELECT ?s",
        "PREFX a: <urn:a> SELECT ?s", "SELCT ?s", "SELECT s", "SELECT",
        "PREFIX a: <urn:a> SELEC ?s"}) {
    const std::string text = "q = '" + head + " WHERE { ?s :p ?o }'";
    INFO(text);
    CHECK(outcome("a.py", text).starts_with("unread syntax-error@"));
    CHECK(is_left_to_edition_2("a.py", text));
  }
  for (const std::string text :
       {"Select all the cups where { ?s a :Cup } holds", "SELECT a FROM t WHERE {test}",
        "prefix each name and then select ?s { ?s ?p ?o }"}) {
    CHECK(outcome("a.py", "q = '" + text + "'").empty());
  }
}

TEST_CASE("a syntax error that no filling mends is an error") {
  for (const std::string text :
       {"ASK { <urn:${a}> :p ?o ?s :q 1 }", "ASK { ${a} :p kite }",
        "ASK { ${a} :p 1 . ?s :p ?o ?s :q 1 }", "ASK { ?s :p ?o ?s :q ${a} }",
        "ASK { GRAPH ${g} { ?s :p ?o ?s :q 1 } }",
        "ASK { {% if a %} ?s :p 1 {% else %} ?s :p 1 . ?s :p 2 ?s :q 3 {% endif %} }"}) {
    INFO(text);
    CHECK(outcome("a.rq", text).starts_with("unread syntax-error@"));
    CHECK(is_left_to_edition_2("a.rq", text));
  }
  // With `; `, `VALUES ?a`, `SELECT ?s`, `FILTER(?o` and `>` these are queries.
  for (const std::string text : {"ASK { ?s :p ?o ${a} :q 1 }", "ASK { ${a} { :a :b :c :d :e } }",
                                 "ASK { ${a} { ?s :p ?o } GROUP BY ?s }",
                                 "ASK { ?s :p ?o ${a} = 1) }", "ASK { ?s :p <urn:a${a} . }"}) {
    INFO(text);
    CHECK(outcome("a.rq", text).find('@') == std::string::npos);
  }
}

TEST_CASE("a doubtful hole is taken only where the text is no query without it") {
  CHECK(outcome("a.rq", "SELECT ?s $from { $tests ?s a :$kind . ?$v :p 1 } $order") == "read");
  CHECK(outcome("a.rq", "DESCRIBE $iri") == "read");
  CHECK(outcome("a.java", "q = \"COPY <urn:a> TO GRAPH ?g\"") == "read");
  for (const std::string text :
       {"ASK { ?s :p $o ?s :q 1 }", "ASK { ?s :p ?o FILTER(LANG(?o) = @en) }",
        "ASK { ?s :p ?o @en }", "@prefix a: <urn:a> . ASK { ?s :p ?o }",
        "ASK FROM ?g { ?s :p ?o }"}) {
    INFO(text);
    CHECK(outcome("a.rq", text).starts_with("unread syntax-error@"));
  }
}

TEST_CASE("a hole may be a head, the keys, an IN or the end of a name") {
  CHECK(outcome("a.py", "q = f'{head} WHERE {{ ?s ex:p ?o }}'") == "read");
  CHECK(outcome("a.rq", "SELECT ?s (COUNT(*) AS ?n) { ?s :p ?o } ${keys}") == "read");
  CHECK(outcome("a.rq", "ASK { ?s :p ?o FILTER(?o NOT ${list}) }") == "read");
  CHECK(outcome("a.ru", "INSERT DATA { :a.${id} :p 1 } ; DROP GRAPH :b.${id}") == "read");
  CHECK(outcome("a.js", "run(`DROP GRAPH ${graph}`)") == "read");
}

TEST_CASE("a built query may get more clauses") {
  const std::string select = "let q = SELECT`?tilte`.WHERE`?s :title ?title`\n";
  CHECK(outcome("a.ts", select) == with_slip);
  CHECK(outcome("a.ts", select + "if (a) q = q.WHERE`${b}`") == "read");
  CHECK(outcome("a.ts", "DELETE`?s :p ?o`.INSERT`?s :q ?o`.WHERE`?s :p ?o`; INSERT.DATA`${a}`") ==
        "read; read");
  CHECK(outcome("a.ts", "router.DELETE('/a'); f(SELECT, ASK.name)").empty());
}

TEST_CASE("what is added after a branch is not sure to follow it") {
  const std::string count = "'SELECT ?s (COUNT(*) AS ?n) { ?s :p ?o }'";
  CHECK(outcome("a.js", "if (a) { q = " + count + " } else { q = b }\nq += ' GROUP BY ?s'") ==
        "read");
  CHECK(outcome("a.py", "if a:\n  q = 'ASK {}' + 'LIMIT 1'\nif b:\n  q += 'LIMIT 2'").find('@') ==
        std::string::npos);
  CHECK(outcome("a.rb", "q = 'ASK { ?s :p 1 '\nq += 'FILTER(false)' if a\nq += '}'") == "read");
}

TEST_CASE("a part of a larger text need not stand alone") {
  const std::string add = "const add = `INSERT { ?s :p 1 }`;\n";
  CHECK(outcome("a.js", add).starts_with("unread"));
  CHECK(outcome("a.js", add + "run(`${add} WHERE { ?s :q 1 }`)").find('@') == std::string::npos);
  const std::string subquery = "q = \"{ SELECT ?s { ?s ex:p 'x'^^xsd:date } }\"";
  CHECK(outcome("a.py", subquery) == "read ill-typed-literal@'x'^^xsd:date");
  CHECK(is_left_to_edition_2("a.py", subquery));
  CHECK(outcome("a.py", "t.replace('DELETE DATA { GRAPH <urn:g> {', '')").empty());
  CHECK(outcome("a.go",
                "b := `# tag: a\nDELETE WHERE { ?s :p 1 }\n# tag: b\nDELETE WHERE { ?s :p 2 }`") ==
        "read; read");
}

TEST_CASE("an element within a query may be kept or dropped") {
  CHECK(outcome("a.xml", "<q>SELECT ?s <c>?k</c> { ?s :p 1 <c>; :q ?k</c> }</q>") == "read");
  CHECK(outcome("a.xsl",
                "<v>ASK { ?s :p <choose><when>1</when> <when>2</when> <otherwise>3</otherwise>"
                "</choose> }</v>") == "read");
  CHECK(outcome("a.xml", "<a></b><q>ASK { ?s :p ?o }</q>") == "unread");
}

TEST_CASE("a query is sensed in a language that is not read") {
  CHECK(sources::seems_to_hold_query("q = \"SELECT ?s \" ++\n \"WHERE {\\n?s a :Cup }\""));
  CHECK_FALSE(sources::seems_to_hold_query("select { color: red } a = b ? c : d"));
  CHECK_FALSE(sources::seems_to_hold_query("SELECT a FROM t WHERE b = ? {}"));
}

}  // namespace
}  // namespace sparqlens::test
