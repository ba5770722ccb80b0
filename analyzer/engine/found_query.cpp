#include "analyzer/engine/found_query.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "analyzer/engine/filled_query.h"
#include "analyzer/engine/holes/parameters.h"
#include "analyzer/engine/holes/template_analysis.h"
#include "analyzer/engine/passes.h"
#include "analyzer/platform/name_pattern.h"
#include "analyzer/sources/recognition.h"
#include "analyzer/sources/templates/format_string.h"
#include "analyzer/syntax/parser/mismatch.h"
#include "analyzer/text/characters.h"
#include "rules/support/rule.h"
#include "rules/support/suppression.h"

namespace sparqlens::engine {
namespace {

using sources::Keeper;

Examination unread(std::string_view text, Span span, std::string message, std::string help,
                   const rules::LintOptions& options) {
  Examination examination{.status = Status::syntax_error};
  const rules::Rule& rule = rules::unread_template;
  if (!options.runs(rule) || rules::Suppressions(text).cover(rule.name, span.begin)) {
    return examination;
  }
  const auto chosen = options.severities.find(rule.name);
  examination.diagnostics.push_back(
      {rule.name, chosen != options.severities.end() ? chosen->second : rule.severity, span,
       std::move(message), std::move(help)});
  return examination;
}

class Reader {
 public:
  Reader(const sources::FoundQuery& found, std::string_view path, const Settings& settings)
      : found_(found), settings_(settings), content_(found.content) {
    sources::read_fields_if_format(content_, false);
    is_for_tarql_ = mentions_tarql(content_.text(), path);
  }

  ExaminedText read() {
    const sources::Template whole(
        content_, [&](std::string_view variable) { return is_parameter(variable); });
    if (whole.is_plain()) return read_filling({content_}, nullptr, false);
    std::vector<ExaminedText> branches;
    branches.reserve(whole.branching_count());
    for (std::size_t number = 0; number < whole.branching_count(); ++number) {
      const sources::Branching branching = whole.branching(number);
      sources::Filling filling = sources::fill(branching, settings_.parse);
      filling.content.pass_through(content_);
      branches.push_back(read_filling(std::move(filling), &branching, whole.has_sections()));
    }
    auto first = std::ranges::find_if(branches, is_read);
    if (first == branches.end() || !is_unread(branches.front())) first = branches.begin();
    for (auto other = first + 1; other != branches.end(); ++other) {
      if (is_read(*first) && is_read(*other)) add_findings(*other, *first);
    }
    return std::move(*first);
  }

 private:
  static bool is_read(const ExaminedText& examined) { return examined.examination.is_read(); }

  static bool is_unread(const ExaminedText& examined) {
    return examined.examination.status == Status::syntax_error &&
           !examined.examination.has_other_errors && examined.examination.undeclared.empty();
  }

  bool is_parameter(std::string_view variable) const {
    return variable.starts_with('$') || variable.starts_with("?_") || found_.takes_arguments ||
           found_.keeper == Keeper::program ||
           std::ranges::any_of(settings_.parse.prebound, [&](const std::string& pattern) {
             return platform::fits_pattern(std::string(variable.substr(1)), pattern);
           });
  }

  ExaminedText read_filling(sources::Filling filling, const sources::Branching* branching,
                            bool has_sections) const {
    const FilledQuery filled{
        .found = found_,
        .text = filling.content.text(),
        .stand_ins = filling.stand_ins,
        .has_sections = has_sections,
        .left_out = branching != nullptr ? branching->left_out : std::string_view(),
        .is_for_tarql = is_for_tarql_};
    Examination examination = guarded([&] {
      Workpiece result = examine_filled(filled, settings_);
      std::optional<Examination> note = note_if_unread(filled, result, branching != nullptr);
      return note ? std::move(*note) : std::move(result).finish(filled.text, settings_);
    });
    return {std::move(examination), std::move(filling.content)};
  }

  /// Nothing where the text was read, or is at fault however it is completed.
  std::optional<Examination> note_if_unread(const FilledQuery& filled, const Workpiece& result,
                                            bool is_template) const {
    const std::string_view text = filled.text;
    Tokens tokens(text);
    sources::skip_prologue(tokens);
    if (is_template && tokens.at_end()) {
      return unread(text, {}, "this template is not checked: no query is written out in it",
                    "its holes or macros hold all of it", settings_.lint);
    }
    const auto& errors = result.parsed.errors;
    const auto error =
        std::ranges::find(errors, syntax::SyntaxError::Kind::syntax, &syntax::SyntaxError::kind);
    if (error == errors.end()) return std::nullopt;

    const bool is_at_fault =
        is_template
            ? !syntax::find_mismatch(text) &&
                  holes_of(filled.stand_ins, filled.has_sections) <= rules::Holes::patterns
            : found_.keeper == Keeper::own_place || sources::looks_finished(text, error->span);
    if (is_at_fault && found_.keeper != Keeper::manual) return std::nullopt;
    const char* what = found_.keeper == Keeper::manual ? "this excerpt"
                       : is_template                   ? "this template"
                                                       : "this piece of a query";
    return unread(
        text, error->span,
        sources::as_written(what + (" is not checked: " + error->message), filled.stand_ins),
        error->help.empty()
            ? "it may be right once it is completed"
            : sources::as_written("if that is a mistake: " + error->help, filled.stand_ins),
        settings_.lint);
  }

  /// Adds what another branching finds where the first has left a branch out.
  static void add_findings(const ExaminedText& other, ExaminedText& first) {
    std::vector<rules::Diagnostic>& findings = first.examination.diagnostics;
    for (const rules::Diagnostic& finding : other.examination.diagnostics) {
      const Span place = other.content.in_host(finding.span);
      const auto begin = first.content.offset_of(place.begin),
                 end = first.content.offset_of(place.end);
      if (!begin || !end || !trimmed(part_of(first.content.text(), {*begin, *end})).empty() ||
          std::ranges::find(findings, Span{*begin, *end}, &rules::Diagnostic::span) !=
              findings.end()) {
        continue;
      }
      findings.push_back(
          {finding.rule, finding.severity, {*begin, *end}, finding.message, finding.help});
    }
    std::ranges::stable_sort(findings, {},
                             [](const rules::Diagnostic& each) { return each.span.begin; });
  }

  const sources::FoundQuery& found_;
  const Settings& settings_;
  sources::EmbeddedText content_;
  bool is_for_tarql_ = false;
};

}  // namespace

ExaminedText examine_found(const sources::FoundQuery& found, std::string_view path,
                           const Settings& settings) {
  if (found.fault.empty()) return Reader(found, path, settings).read();
  ExaminedText examined{unread({}, {}, "the rest of this file is not checked, since " + found.fault,
                               "it seems to hold a query", settings.lint)};
  examined.content.add_foreign(" ", {found.start, found.start});
  return examined;
}

}  // namespace sparqlens::engine
