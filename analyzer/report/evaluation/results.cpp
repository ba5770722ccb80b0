#include "analyzer/report/evaluation/results.h"

#include <algorithm>
#include <utility>

#include "analyzer/rdf/nquads.h"
#include "analyzer/rdf/vocabulary.h"
#include "analyzer/text/json_writer.h"
#include "analyzer/text/printable.h"

namespace sparqlens::report {
namespace {

using eval::Row;
using Names = std::vector<std::string>;

/// A format in which no row's text depends on a later row.
class LineWriter : public ResultWriter {
 public:
  std::string take_text() override { return std::exchange(text_, {}); }
  std::string finish() override { return take_text(); }

 protected:
  std::string text_;
};

class Triples final : public LineWriter {
 public:
  void add(Row row) override {
    const Quad quad{row[0], row[1], row[2], row.size() > 3 ? row[3] : Term()};
    text_ += to_nquads({&quad, 1});
  }
};

class Boolean final : public LineWriter {
 public:
  explicit Boolean(bool json) : json_(json) {}

  void add(Row /*row*/) override { answer_ = true; }
  std::string finish() override {
    return (json_ ? json_object("head", Json{"{}"}, "boolean", answer_) : to_json(answer_)).text +
           '\n';
  }

 private:
  bool json_;
  bool answer_ = false;
};

class JsonRows final : public LineWriter {
 public:
  explicit JsonRows(Names names) : names_(std::move(names)) {
    json_.open('{');
    json_.key("head").object("vars", names_);
    json_.key("results").open('{');
    json_.key("bindings").open('[');
  }

  void add(Row row) override {
    json_.break_line();
    json_.open('{');
    for (std::size_t at = 0; at < row.size(); ++at) {
      if (row[at]) json_.members(names_[at], term_json(row[at]));
    }
    json_.close('}');
  }

  std::string finish() override { return take_text() + "\n]}}\n"; }

 private:
  static Json term_json(Term term) {
    if (term.is_triple()) {
      return json_object(
          "type", "triple", "value",
          json_object("subject", term_json(term.subject()), "predicate",
                      term_json(term.predicate()), "object", term_json(term.object())));
    }
    Json json = json_object("type",
                            term.is_literal() ? "literal"
                            : term.is_iri()   ? "uri"
                                              : "bnode",
                            "value", term.text());
    if (!term.language().empty()) {
      add_members(json, "xml:lang", term.language());
      if (term.direction() != Direction::none)
        add_members(json, "its:dir", direction_name(term.direction()));
    } else if (term.is_literal() && term.datatype().text() != vocabulary::xsd_string) {
      add_members(json, "datatype", term.datatype().text());
    }
    return json;
  }

  Names names_;
  JsonWriter json_{text_};
};

class Separated final : public LineWriter {
 public:
  Separated(const Names& names, bool csv) : csv_(csv) {
    append_line(names, [&](const std::string& name) { return csv_ ? name : '?' + name; });
  }

  void add(Row row) override {
    append_line(row, [&](Term term) { return term ? cell(term) : ""; });
  }

 private:
  template <class Cells, class Write>
  void append_line(const Cells& cells, Write write) {
    for (std::size_t at = 0; at < cells.size(); ++at) {
      if (at > 0) text_ += csv_ ? ',' : '\t';
      text_ += write(cells[at]);
    }
    text_ += csv_ ? "\r\n" : "\n";
  }

  std::string cell(Term term) const {
    if (!csv_) return to_turtle(term, {});
    std::string text = plain_text(term);
    return text.find_first_of(",\"\r\n") == std::string::npos ? text : quoted(text);
  }

  /// In a triple term a literal has quotes, since spaces part the three.
  static std::string plain_text(Term term) {
    if (term.is_blank()) return to_turtle(term, {});
    if (!term.is_triple()) return std::string(term.text());
    std::string text = "<<( ";
    for (const Term part : {term.subject(), term.predicate(), term.object()}) {
      text.append(part.is_literal() ? quoted(part.text()) : plain_text(part)) += ' ';
    }
    return text + ")>>";
  }

  static std::string quoted(std::string_view text) {
    std::string field = "\"";
    for (const char c : text) field.append(c == '"' ? 2 : 1, c);
    return field + '"';
  }

  bool csv_;
};

/// Its columns are as wide as the rows so far need, so they may widen while rows are streamed.
class Table final : public ResultWriter {
 public:
  Table(const Names& names, Namespaces namespaces)
      : namespaces_(std::move(namespaces)), widths_(names.size()) {
    Names& header = pending_.emplace_back();
    for (const std::string& name : names) header.push_back(printable('?' + name));
  }

  void add(Row row) override {
    Names& cells = pending_.emplace_back();
    for (const Term term : row)
      cells.push_back(term ? printable(to_turtle(term, namespaces_)) : "");
  }

  std::string take_text() override {
    for (const Names& cells : pending_) {
      for (std::size_t at = 0; at < cells.size(); ++at) {
        widths_[at] = std::max(widths_[at], std::min(display_width(cells[at]), widest_column));
      }
    }
    std::string text;
    for (const Names& cells : pending_) {
      text += line(cells);
      if (!std::exchange(has_header_, true)) text += rule();
    }
    pending_.clear();
    return text;
  }

  std::string finish() override { return take_text(); }

 private:
  /// A longer cell sticks out, so that it does not push every other row apart.
  static constexpr std::size_t widest_column = 80;

  std::string line(const Names& cells) const {
    std::string text = "|";
    for (std::size_t at = 0; at < cells.size(); ++at) {
      const std::size_t gap = widths_[at] - std::min(widths_[at], display_width(cells[at]));
      text.append(" ").append(cells[at]).append(gap, ' ').append(" |");
    }
    return text + (cells.empty() ? " |\n" : "\n");
  }

  std::string rule() const {
    std::string text = "|";
    for (const std::size_t width : widths_) text.append(width + 2, '-') += '|';
    return text + (widths_.empty() ? "-|\n" : "\n");
  }

  Namespaces namespaces_;
  std::vector<std::size_t> widths_;
  std::vector<Names> pending_;
  bool has_header_ = false;
};

}  // namespace

std::unique_ptr<ResultWriter> result_writer(const engine::Heading& heading,
                                            std::string_view format) {
  if (heading.form == Form::ask) return std::make_unique<Boolean>(format == "json");
  if (heading.form != Form::select) return std::make_unique<Triples>();
  Names names = heading.columns;
  if (format == "json") return std::make_unique<JsonRows>(std::move(names));
  if (format == "table") return std::make_unique<Table>(names, display_namespaces(heading));
  return std::make_unique<Separated>(names, format == "csv");
}

Namespaces display_namespaces(const engine::Heading& heading) {
  Namespaces namespaces = namespaces_of(heading.prefixes);
  if (std::ranges::find(namespaces, "xsd", &Namespace::prefix) == namespaces.end()) {
    namespaces.push_back({"xsd", std::string(vocabulary::xsd)});
  }
  return namespaces;
}

std::string row_in_words(Form form, NamedCells cells, const Namespaces& namespaces) {
  if (form == Form::ask) return "true";
  std::string text;
  for (const auto& [name, term] : cells) {
    if (!term) continue;
    if (!text.empty()) text += form == Form::select ? ", " : " ";
    if (form == Form::select) text.append("?").append(name).append(" = ");
    text += to_turtle(term, namespaces);
  }
  return text.empty() ? "(no variable bound)" : printable(text);
}

}  // namespace sparqlens::report
