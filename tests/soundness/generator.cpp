#include "tests/soundness/generator.h"

namespace sparqlens::test {

namespace {

/// A braced list is evaluated from left to right, so a seed gives one text on every compiler.
std::string join(std::initializer_list<std::string> parts) {
  std::string text;
  for (const std::string& part : parts) text += part;
  return text;
}

}  // namespace

std::string Generator::pick(std::initializer_list<const char*> choices) {
  return choices.begin()[below(choices.size())];
}

std::string Generator::heading() const {
  return (version_ == Version::sparql12 ? "VERSION '1.2' " : "") + std::string(prologue);
}

std::string Generator::variable() { return pick({"?x", "?x", "?x", "?y", "?y", "?z", "?z", "?w"}); }

std::string Generator::constant() {
  if (takes_newer(4)) return newer_constant();
  return pick({":a", ":a", ":b", "1", "2", "1.0", "'a'", "'a'@en"});
}

std::string Generator::node() { return one_in(5) ? constant() : one_in(30) ? "[]" : variable(); }

std::string Generator::triple() {
  // A repeated triple makes negations that cannot fail, or cannot hold.
  if (!last_triple_.empty() && one_in(5)) return last_triple_;
  if (takes_newer(3)) return last_triple_ = newer_triple();
  const std::string subject = one_in(8) ? pick({":a", ":a", ":b", "1"}) : variable();
  const std::string predicate = one_in(8)    ? path(2)
                                : one_in(10) ? variable()
                                             : pick({":p", ":p", ":q"});
  return last_triple_ = join({subject, " ", predicate, " ", node(), " . "});
}

std::string Generator::path(int depth) {
  if (depth == 0) return pick({":p", ":p", ":q", "!:p", "!(:q|^:p)"});
  switch (below(5)) {
    case 0: return join({"(", path(depth - 1), pick({"/", "|"}), path(depth - 1), ")"});
    case 1: return join({"(^", path(depth - 1), ")"});
    case 2: return path(0);
    default: return join({"(", path(static_cast<int>(below(depth))), pick({"*", "+", "?"}), ")"});
  }
}

std::string Generator::group(int depth) {
  if (depth > 0 && one_in(12)) return join({"{ ", select(depth - 1, false), " }"});
  std::string text = one_in(6) ? "{ " : "{ " + triple();
  for (std::size_t count = below(depth + 2); count > 0; --count) text += element(depth);
  return text + "}";
}

std::string Generator::element(int depth) {
  switch (below(depth > 0 ? 24 : 9)) {
    case 0:
    case 1:
    case 2: return triple();
    case 3:
    case 4:
    case 5:
    case 6: return join({"FILTER(", condition(depth), ") "});
    case 7: return values();
    case 8: return join({"BIND(", value(depth), " AS ", pick({"?w", "?v", "?z"}), ") "});
    case 9:
    case 10:
    case 11:
    case 12:
    case 13: return join({"OPTIONAL ", group(depth - 1), " "});
    case 14:
    case 15: return join({"MINUS ", group(depth - 1), " "});
    case 16:
    case 17: return join({group(depth - 1), " UNION ", group(depth - 1), " "});
    case 18:
    case 19:
      return join({pick({"FILTER NOT EXISTS ", "FILTER NOT EXISTS ", "FILTER EXISTS "}),
                   group(depth - 1), " "});
    case 20: return join({"{ ", select(depth - 1, false), " } "});
    case 21: return group(depth - 1) + " ";
    case 22: {
      const std::string head =
          pick({"GRAPH :a ", "GRAPH ?x ", "GRAPH ?w ", "SERVICE :a ", "SERVICE SILENT :a "});
      leaves_choices_ = leaves_choices_ || head.find("SILENT") != std::string::npos;
      return join({head, group(depth - 1), " "});
    }
    default:
      return one_in(2) ? triple()
                       : "SERVICE <http://wikiba.se/ontology#label> { ?x "
                         "<http://www.w3.org/2000/01/rdf-schema#label> ?v } ";
  }
}

std::string Generator::values() {
  const auto cell = [&] { return one_in(6) ? "UNDEF " : constant() + " "; };
  const bool is_wide = one_in(3);
  std::string text = is_wide ? "VALUES (?x " + pick({"?y", "?z"}) : "VALUES (" + variable();
  text += ") { ";
  for (std::size_t count = one_in(12) ? 0 : 1 + below(3); count > 0; --count) {
    text += join({"(", cell(), is_wide ? cell() : "", ") "});
  }
  return text + "} ";
}

std::string Generator::aggregate() {
  if (one_in(3)) return "COUNT(*)";
  const std::string name =
      pick({"COUNT", "COUNT", "COUNT", "SUM", "MIN", "MAX", "AVG", "SAMPLE", "GROUP_CONCAT"});
  leaves_choices_ = leaves_choices_ || name == "SAMPLE" || name == "GROUP_CONCAT" || name[0] == 'M';
  return join({name, one_in(4) ? "(DISTINCT " : "(", one_in(6) ? value(0) : variable(), ")"});
}

std::string Generator::select(int depth, bool is_outermost) {
  const std::string head = one_in(4) ? "SELECT DISTINCT " : "SELECT ";
  if (!one_in(5)) {
    const std::string columns =
        one_in(8) ? join({"?x (", value(0), " AS ?u)"})
                  : pick({"*", "*", "*", "?x", "?x ?y", "?x ?z", "?z", "?y ?w", "?x ?v"});
    return join({head, columns, " ", group(depth), modifiers(is_outermost, variable())});
  }
  const std::string key = pick({"", "?x", "?x", "?y", "?x ?z"});
  const std::string shown = key.empty() || one_in(2)
                                ? join({" (", aggregate(), " AS ", pick({"?u", "?u", "?w"}), ")"})
                                : "";
  const std::string having =
      one_in(2) ? join({" HAVING(", aggregate(), pick({" > ", " >= ", " < ", " = ", " != "}),
                        pick({"0", "1", "2"}), ")"})
                : "";
  return join({head, key, shown, " ", group(depth), key.empty() ? "" : " GROUP BY " + key, having,
               modifiers(is_outermost, "?x")});
}

std::string Generator::modifiers(bool is_outermost, const std::string& key) {
  if (!one_in(is_outermost ? 8 : 4)) return "";
  leaves_choices_ = true;
  return join({one_in(2) ? join({" ORDER BY ", pick({"ASC(", "DESC("}), key, ")"}) : "",
               pick({" LIMIT 1", " LIMIT 1", " LIMIT 2", " OFFSET 1", " OFFSET 1 LIMIT 1",
                     " LIMIT 0", ""})});
}

std::string Generator::condition(int depth) {
  if (takes_newer(5)) return newer_condition(value(0));
  switch (below(depth > 0 ? 16 : 10)) {
    case 0:
    case 1:
    case 2: return join({pick({"BOUND(", "!BOUND("}), variable(), ")"});
    case 3:
    case 4:
    case 5: return join({value(0), pick({" = ", " != "}), one_in(2) ? constant() : value(0)});
    case 6: return join({value(depth), pick({" < ", " <= ", " > ", " >= "}), value(0)});
    case 7:
      return join({pick({"isIRI(", "isBlank(", "isLiteral(", "isNumeric(", "("}), value(0), ")"});
    case 8: return join({"sameTerm(", variable(), ", ", value(0), ")"});
    case 9:
      return one_in(2) ? rich_condition(1)
                       : join({variable(), pick({" IN (", " NOT IN ("}), constant(), ", ", value(0),
                               ")"});
    case 10:
    case 11: return join({"!(", condition(depth - 1), ")"});
    case 12: return join({pick({"EXISTS ", "NOT EXISTS "}), group(depth - 1)});
    default:
      return join({"(", condition(depth - 1), pick({" && ", " || "}), condition(depth - 1), ")"});
  }
}

std::string Generator::value(int depth) {
  if (takes_newer(5)) return newer_value(variable());
  switch (below(depth > 0 ? 20 : 16)) {
    case 0:
    case 1: return constant();
    case 2: return join({pick({"STR(", "LANG(", "DATATYPE(", "-("}), variable(), ")"});
    case 3:
      return join(
          {"(", variable(), pick({" + ", " - ", " * ", " / "}), pick({"1", "0", "?y"}), ")"});
    case 4: return join({"COALESCE(", variable(), ", ", one_in(2) ? constant() : variable(), ")"});
    case 5:
      if (!one_in(4)) return variable();
      leaves_choices_ = true;
      return pick({"RAND()", "BNODE()", ":f(?x)", "NOW()"});
    case 16:
    case 17: return join({"IF(", condition(depth - 1), ", ", value(0), ", ", value(0), ")"});
    case 18:
    case 19: return join({"(", condition(depth), ")"});
    default: return variable();
  }
}

std::string Generator::query() {
  leaves_choices_ = false;
  last_triple_.clear();
  const int depth = one_in(6) ? 3 : one_in(3) ? 1 : 2;
  const std::string text = heading();
  switch (below(12)) {
    case 0: return text + "ASK " + group(depth);
    case 1:
      return join({text, "CONSTRUCT { ", variable(), " :r ", node(), " . ",
                   one_in(2) ? "?x ?z ?y " : "",
                   takes_newer(2) ? "?x :r " + triple_term("?y", ":p", "?z") : "", "} ",
                   group(depth), modifiers(true, "?x")});
    case 2:
      return join({text, "DESCRIBE ", variable(), one_in(4) ? " :a " : " ", group(depth),
                   modifiers(true, "?x")});
    default: return join({text, select(depth, true), one_in(16) ? " " + values() : ""});
  }
}

std::string Generator::around(const std::string& inner) {
  std::string group = "{ " + inner + "} ";
  switch (below(12)) {
    case 0:
      return join({"{ SELECT ", pick({"*", "DISTINCT ?x ?z", "?x ?v", "?z ?v"}), group, "} "});
    case 1:
      return join({"{ SELECT ?x ?z ", pick({"", "(COUNT(*) AS ?u)"}), group, "GROUP BY ?x ?z } "});
    case 2: return join({pick({"GRAPH :a ", "?w :p ?x OPTIONAL ", "?x :p ?z MINUS "}), group});
    case 3: return join({group, "UNION { ", triple(), "} "});
    case 4:
      return join({"?x :p ?w ", pick({"", "OPTIONAL { ?w :q ?z } "}), "FILTER EXISTS ", group});
    case 5: return inner + element(1);
    case 6: return group;
    case 7:
    case 8:
      return inner +
             "SERVICE <http://wikiba.se/ontology#label> { ?z "
             "<http://www.w3.org/2000/01/rdf-schema#label> ?v } ";
    default: return inner + "?x :q ?z . ";
  }
}

std::string Generator::buried_optional() {
  leaves_choices_ = false;
  last_triple_.clear();
  std::string text = "?x :p ?y OPTIONAL { ?x :q ?z " +
                     pick({"", "", ". ?z :p ?v", "OPTIONAL { ?z :p ?v }", "FILTER(?z != :a)"}) +
                     " } ";
  for (std::size_t count = 1 + below(4); count > 0; --count) text = around(text);
  return join({heading(), "SELECT ", pick({"*", "?x ?v", "?x ?z"}), " { ", text, "}"});
}

std::string Generator::triple_term(const std::string& subject, const std::string& predicate,
                                   const std::string& object) const {
  const bool is_quoted = version_ == Version::star;
  return join({is_quoted ? "<< " : "<<( ", subject, " ", predicate, " ", object,
               is_quoted ? " >>" : " )>>"});
}

std::string Generator::newer_constant() {
  if (version_ == Version::sparql12 && one_in(2))
    return pick({"'a'@en--ltr", "'a'@en--rtl", "'ltr'"});
  return triple_term(":a", ":p", constant());
}

std::string Generator::newer_triple() {
  const std::string subject = one_in(4) ? ":a" : variable();
  const std::string predicate = one_in(6) ? variable() : ":p";
  const std::string object = one_in(8) ? triple_term("?x", ":p", variable()) : node();
  const std::string term = triple_term(subject, predicate, object);
  switch (below(5)) {
    case 0: return join({"<< ", subject, " ", predicate, " ", object, " >> :q ", node(), " . "});
    case 1:
      if (version_ == Version::star) return join({term, " :p ", node(), " . "});
      return join({subject, " ", predicate, " ", object, one_in(2) ? " ~ " + variable() : "",
                   " {| :q ", node(), " |} . "});
    default: return join({variable(), pick({" :p ", " :q "}), term, " . "});
  }
}

std::string Generator::newer_value(const std::string& operand) {
  switch (below(version_ == Version::sparql12 ? 6 : 4)) {
    case 0:
      return join({"TRIPLE(", one_in(2) ? ":a" : variable(), ", ", one_in(4) ? variable() : ":p",
                   ", ", operand, ")"});
    case 4: return join({"LANGDIR(", operand, ")"});
    case 5: return join({"STRLANGDIR(", operand, ", 'en', ", pick({"'ltr'", "'rtl'", "?z"}), ")"});
    default: return join({pick({"SUBJECT(", "PREDICATE(", "OBJECT(", "OBJECT("}), operand, ")"});
  }
}

std::string Generator::newer_condition(const std::string& operand) {
  const bool has_directions = version_ == Version::sparql12 && one_in(2);
  return join({has_directions ? pick({"hasLANG(", "hasLANGDIR("}) : "isTRIPLE(", operand, ")"});
}

std::string Generator::core_condition(int depth) {
  switch (below(depth > 0 ? 9 : 4)) {
    case 0: return join({"BOUND(", variable(), ")"});
    case 1: return join({variable(), " = ", variable()});
    case 2: return join({variable(), " != ", one_in(2) ? variable() : constant()});
    case 3: return join({variable(), " = ", constant()});
    case 4: return join({"!(", core_condition(depth - 1), ")"});
    default:
      return join({"(", core_condition(depth - 1), pick({" && ", " && ", " || "}),
                   core_condition(depth - 1), ")"});
  }
}

std::string Generator::core_group(int depth) {
  std::string text = "{ ";
  for (std::size_t count = 1 + below(3); count > 0; --count) {
    text += join({one_in(4) ? variable() : ":a", " ", one_in(8) ? variable() : pick({":p", ":q"}),
                  " ", one_in(8) ? constant() : variable(), " . "});
  }
  if (depth > 0 && one_in(2)) {
    text += one_in(2) ? join({core_group(depth - 1), " UNION "}) : "OPTIONAL ";
    text += core_group(depth - 1);
  }
  return join({text, one_in(4) ? "" : " FILTER(" + core_condition(depth + 1) + ")", " }"});
}

std::string Generator::core_query() { return std::string(prologue) + "SELECT * " + core_group(2); }

std::string Generator::rich_constant() {
  if (takes_newer(3)) return newer_constant();
  switch (below(7)) {
    case 0: return pick({":a", ":b", "<http://example.org/a/../b>", "xsd:integer", "xsd:string"});
    case 1:
    case 2:
      return pick({"''",     "'a'",     "'ab'",    "'Ab'",      "'b'",
                   "'ba'",   "'1'",     "'-1.5'",  "'é'",       "'İß'",
                   "'en'",   "'EN'",    "'en-gb'", "'*'",       "'^a'",
                   "'a?b'",  "'^ab*$'", "'('",     "'true'",    "'http://example.org/a'",
                   "'a'@en", "'ab'@en", "''@en",   "'a'@en-GB", "'Ab'@de"});
    case 3:
      return pick({"0", "1", "2", "-1", "3", "1.0", "0.1", "-2.5", "01", "16777216", "16777217",
                   "9007199254740993", "'1'^^xsd:byte",
                   "1000000000000000000000000000000000000000"});
    case 4:
      return pick({"0e0", "-0e0", "1e0", "0.1e0", "2.5e0", "1e300", "1e-320", "9007199254740992e0",
                   "'NaN'^^xsd:double", "'INF'^^xsd:double", "'-INF'^^xsd:double",
                   "'INF'^^xsd:float", "'0.1'^^xsd:float", "'16777216'^^xsd:float",
                   "'1'^^xsd:float"});
    case 5:
      return pick({"'2020-01-01T00:00:00Z'^^xsd:dateTime",
                   "'2020-01-01T01:00:00+01:00'^^xsd:dateTime",
                   "'2020-01-01T00:00:00'^^xsd:dateTime", "'2019-12-31T24:00:00Z'^^xsd:dateTime",
                   "'-0044-03-15T12:30:59.5Z'^^xsd:dateTime", "'2020-01-01'^^xsd:date",
                   "'2020-01-01Z'^^xsd:date", "'2021-02-28'^^xsd:date", "'2020'^^xsd:gYear",
                   "'P1D'^^xsd:dayTimeDuration", "'P13M'^^xsd:duration"});
    default:
      return pick({"true", "false", "'1'^^xsd:boolean", "'x'^^xsd:integer", "'x'^^xsd:boolean",
                   "'2020-01-01'^^xsd:dateTime", "'x'^^xsd:duration", "'1'^^:t", "'a'^^:t"});
  }
}

std::string Generator::rich_text(int depth) {
  const auto any = [&] { return rich_expression(depth - 1); };
  const auto text = [&] { return depth > 1 && one_in(2) ? rich_text(depth - 1) : any(); };
  switch (below(8)) {
    case 0:
    case 1: return join({pick({"STR(", "STR(", "LANG(", "xsd:string(", "TZ("}), any(), ")"});
    case 2:
    case 3: return join({pick({"LCASE(", "UCASE(", "ENCODE_FOR_URI(", "MD5("}), text(), ")"});
    case 4:
      return join({"SUBSTR(", text(), ", ", one_in(2) ? pick({"0", "1", "2"}) : any(),
                   one_in(2) ? ", " + any() : "", ")"});
    case 5: return join({"REPLACE(", text(), ", ", any(), ", ", pick({"''", "'b'", "?z"}), ")"});
    default:
      return join({pick({"CONCAT(", "CONCAT(", "STRBEFORE(", "STRAFTER(", "STRLANG("}), text(),
                   ", ", text(), ")"});
  }
}

std::string Generator::rich_number(int depth) {
  const auto number = [&] {
    return depth > 1 && one_in(2) ? rich_number(depth - 1) : rich_expression(depth - 1);
  };
  switch (below(6)) {
    case 0: return join({pick({"ABS(", "CEIL(", "FLOOR(", "ROUND(", "-(", "+("}), number(), ")"});
    case 1:
      return join({pick({"xsd:integer(", "xsd:decimal(", "xsd:float(", "xsd:double(", "xsd:byte("}),
                   number(), ")"});
    case 2:
      return join({pick({"YEAR(", "MONTH(", "DAY(", "HOURS(", "MINUTES(", "SECONDS(", "STRLEN(",
                         "STRLEN("}),
                   rich_expression(depth - 1), ")"});
    default: return join({"(", number(), pick({" + ", " - ", " * ", " / "}), number(), ")"});
  }
}

std::string Generator::rich_condition(int depth) {
  const auto any = [&] { return rich_expression(depth - 1); };
  switch (below(8)) {
    case 0: return join({pick({"!(", "isNumeric(", "isLiteral(", "xsd:boolean("}), any(), ")"});
    case 1:
      // Random operands are seldom equal, least of all across types.
      return one_in(2)
                 ? join({"(", any(), pick({" && ", " || "}), any(), ")"})
                 : join({"(", pick({"xsd:integer", "xsd:decimal", "xsd:float", "xsd:double", ""}),
                         "(?x) ", pick({"=", "<=", "!="}),
                         pick({" xsd:decimal", " xsd:double", " "}), "(?x))"});
    case 2:
    case 3:
      return join({pick({"STRSTARTS(", "STRENDS(", "CONTAINS(", "REGEX(", "LANGMATCHES("}),
                   depth > 1 && one_in(2) ? rich_text(depth - 1) : any(), ", ",
                   one_in(2)
                       ? pick({"'a'", "'ab'", "'b'", "''", "'A'", "'en'", "'*'", "'^a'", "'a?b'"})
                       : any(),
                   ")"});
    default:
      return join({"(", any(), pick({" = ", " != ", " < ", " <= ", " > ", " >= "}), any(), ")"});
  }
}

std::string Generator::rich_expression(int depth) {
  if (depth <= 0 || one_in(4)) return one_in(4) ? rich_constant() : pick({"?x", "?y", "?z"});
  if (takes_newer(3)) {
    const std::string operand = rich_expression(depth - 1);
    return one_in(3) ? newer_condition(operand) : newer_value(operand);
  }
  switch (below(10)) {
    case 0:
      return join(
          {pick({"DATATYPE(", "DATATYPE(", "IRI(", "TIMEZONE(", "xsd:dateTime(", "xsd:date("}),
           rich_expression(depth - 1), ")"});
    case 1:
      return join({pick({"STRDT(", "COALESCE(", "IF(?x, "}), rich_expression(depth - 1), ", ",
                   rich_expression(depth - 1), ")"});
    case 2:
    case 3: return rich_text(depth);
    case 4:
    case 5: return rich_number(depth);
    default: return rich_condition(depth);
  }
}

}  // namespace sparqlens::test
