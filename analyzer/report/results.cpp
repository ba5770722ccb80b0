#include "analyzer/report/results.h"

#include <algorithm>
#include <utility>

#include "analyzer/eval/forms.h"
#include "analyzer/rdf/nquads.h"
#include "analyzer/rdf/vocabulary.h"
#include "analyzer/report/terminal.h"
#include "analyzer/text/json_text.h"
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

  void add(Row /*row*/) override { answer_ = "true"; }
  std::string finish() override {
    return json_ ? R"({"head":{},"boolean":)" + answer_ + "}\n" : answer_ + '\n';
  }

 private:
  bool json_;
  std::string answer_ = "false";
};

class Json final : public LineWriter {
 public:
  explicit Json(Names names) : names_(std::move(names)) {
    text_ = R"({"head":{"vars":[)";
    for (const std::string& name : names_) {
      if (&name != names_.data()) text_ += ',';
      append_json_string(text_, name);
    }
    text_ += R"(]},"results":{"bindings":[)";
  }

  void add(Row row) override {
    text_ += std::exchange(has_row_, true) ? ",\n{" : "\n{";
    for (std::size_t at = 0; at < row.size(); ++at) {
      if (!row[at]) continue;
      if (!text_.ends_with('{')) text_ += ',';
      append_json_string(text_, names_[at]);
      append_term(row[at]);
    }
    text_ += '}';
  }

  std::string finish() override { return take_text() + "\n]}}\n"; }

 private:
  void append_term(Term term) {
    if (term.is_triple()) return append_triple(term);
    const char* resource = term.is_iri() ? "uri" : "bnode";
    text_.append(R"(:{"type":")").append(term.is_literal() ? "literal" : resource) += '"';
    append_member("value", term.text());
    if (!term.language().empty()) {
      append_member("xml:lang", term.language());
      if (term.direction() != Direction::none) {
        append_member("its:dir", direction_name(term.direction()));
      }
    } else if (term.is_literal() && term.datatype().text() != vocabulary::xsd_string) {
      append_member("datatype", term.datatype().text());
    }
    text_ += '}';
  }

  void append_triple(Term triple) {
    text_ += R"(:{"type":"triple","value":{"subject")";
    append_term(triple.subject());
    text_ += R"(,"predicate")";
    append_term(triple.predicate());
    text_ += R"(,"object")";
    append_term(triple.object());
    text_ += "}}";
  }

  void append_member(std::string_view key, std::string_view value) {
    text_.append(",\"").append(key).append("\":");
    append_json_string(text_, value);
  }

  Names names_;
  bool has_row_ = false;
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

std::unique_ptr<ResultWriter> result_writer(const Query& query, std::string_view format) {
  if (query.form == Form::ask) return std::make_unique<Boolean>(format == "json");
  if (query.form != Form::select) return std::make_unique<Triples>();
  Names names = eval::result_columns(query);
  if (format == "json") return std::make_unique<Json>(std::move(names));
  if (format == "table") return std::make_unique<Table>(names, display_namespaces(query));
  return std::make_unique<Separated>(names, format == "csv");
}

Namespaces display_namespaces(const Query& query) {
  Namespaces namespaces = namespaces_of(query.prefixes);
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
