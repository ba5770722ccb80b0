#include "analyzer/engine/found_query.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "analyzer/engine/filled_query.h"
#include "analyzer/engine/fix_trials.h"
#include "analyzer/engine/holes/parameters.h"
#include "analyzer/engine/holes/template_analysis.h"
#include "analyzer/engine/passes.h"
#include "analyzer/platform/name_pattern.h"
#include "analyzer/sources/recognition.h"
#include "analyzer/sources/templates/format_string.h"
#include "analyzer/sources/templates/reach.h"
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

/// `CONSTRUCT {} WHERE {}` keeps the place of a query that is to do nothing.
bool is_placeholder(std::string_view text) {
  Tokens tokens(text);
  sources::skip_prologue(tokens);
  if (!tokens.take_if("construct")) return false;
  while (tokens.take_if("{ } where")) {
  }
  return tokens.at_end();
}

/// An INSERT or a DELETE that leaves its WHERE to the text around it.
bool lacks_where(std::string_view text) {
  Tokens tokens(text);
  sources::skip_prologue(tokens);
  if (!tokens.peek().is("insert delete with")) return false;
  while (!tokens.at_end() && !tokens.peek().is("where data")) tokens.take();
  return tokens.at_end();
}

bool is_grave(const rules::Diagnostic& finding) { return finding.severity > rules::Severity::note; }

class Reader {
 public:
  Reader(const sources::FoundQuery& found, std::string_view path, const LineIndex& lines,
         const Settings& settings)
      : found_(found), lines_(lines), settings_(settings), content_(found.content) {
    sources::read_fields_if_format(content_, false);
    is_for_tarql_ = mentions_tarql(content_.text(), path);
  }

  ExaminedText read() const {
    sources::Template whole(content_,
                            [&](std::string_view variable) { return is_parameter(variable); });
    const rules::Edition edition = std::max(found_.edition_of_findings, whole.edition());
    ExaminedText first = read_as(whole);
    if (is_well_formed(first) || settings_.lint.preset == rules::Preset::none ||
        found_.is_run_by_shacl || !whole.add_doubtful_holes(found_.replaced_words)) {
      return since(edition, std::move(first));
    }
    ExaminedText second = read_as(whole);
    return is_better(second, first) ? since(rules::Edition::second, std::move(second))
                                    : since(edition, std::move(first));
  }

 private:
  /// One filling, examined.
  struct Reading {
    ExaminedText examined;
    /// In place of its note: the syntax error that no filling mends, which edition 1 did not tell.
    std::optional<Examination> fault;
  };

  static bool is_well_formed(const ExaminedText& examined) {
    return !examined.examination.has_other_errors && !examined.examination.is_incomplete();
  }

  /// Where the parser stopped, in the file.
  static Span stop_of(const ExaminedText& examined) {
    for (const rules::Diagnostic& finding : examined.examination.diagnostics) {
      if (finding.rule == rules::syntax_error.name || finding.rule == rules::unread_template.name)
        return examined.content.in_host(finding.span);
    }
    return {};
  }

  /// An error does not become a note merely because a variable might be a hole.
  bool is_better(const ExaminedText& doubtful, const ExaminedText& plain) const {
    if (is_well_formed(doubtful)) return true;
    const Span stop = stop_of(plain);
    return stop_of(doubtful).begin > stop.begin &&
           (!doubtful.examination.is_incomplete() || plain.examination.is_incomplete() ||
            part_of(lines_.text(), stop).starts_with('@'));
  }

  /// An earlier edition did not read it so, and must not begin to fail.
  ExaminedText since(rules::Edition edition, ExaminedText examined) const {
    Examination& examination = examined.examination;
    if (edition > settings_.lint.edition && examination.status != Status::internal_error)
      examination.later_findings += std::erase_if(examination.diagnostics, is_grave);
    return examined;
  }

  ExaminedText read_as(const sources::Template& whole) const {
    if (whole.is_plain()) {
      ExaminedText only = read_filling({content_}, nullptr, false).examined;
      try_fixes(only, {}, settings_);
      return only;
    }
    std::vector<ExaminedText> branches;
    branches.reserve(whole.branching_count());
    bool has_fault = false;
    for (std::size_t number = 0; number < whole.branching_count(); ++number) {
      const sources::Branching branching = whole.branching(number);
      Reading reading =
          read_filling(sources::fill(branching, settings_.parse), &branching, whole.has_sections());
      if (reading.fault && settings_.lint.edition >= rules::Edition::second)
        return {std::move(*reading.fault), std::move(reading.examined.content)};
      has_fault |= reading.fault.has_value();
      branches.push_back(std::move(reading.examined));
    }
    auto first = std::ranges::find_if(branches, is_read);
    if (first == branches.end() || !branches.front().examination.is_incomplete())
      first = branches.begin();
    for (auto other = first + 1; other != branches.end(); ++other) {
      if (is_read(*first) && is_read(*other)) add_findings(*other, *first);
    }
    first->examination.later_findings += has_fault ? 1 : 0;
    try_fixes(*first, branches, settings_);
    return std::move(*first);
  }

  static bool is_read(const ExaminedText& examined) { return examined.examination.is_read(); }

  bool is_parameter(std::string_view variable) const {
    return variable.starts_with('$') || variable.starts_with("?_") || found_.takes_arguments ||
           found_.keeper == Keeper::program ||
           std::ranges::any_of(settings_.parse.prebound, [&](const std::string& pattern) {
             return platform::fits_pattern(std::string(variable.substr(1)), pattern);
           });
  }

  /// The filling's host is the template, if there is a branching.
  Reading read_filling(sources::Filling filling, const sources::Branching* branching,
                       bool has_sections) const {
    const bool is_template = branching != nullptr;
    const std::vector<Span> gaps =
        is_template ? filling.content.foreign_parts() : std::vector<Span>();
    if (is_template) filling.content.pass_through(content_);
    std::optional<sources::FoundQuery> headless;
    if (filling.lacks_head) headless.emplace(found_).takes_any_prefix = true;
    const FilledQuery filled{.found = headless ? *headless : found_,
                             .text = filling.content.text(),
                             .stand_ins = filling.stand_ins,
                             .has_sections = has_sections,
                             .left_out = is_template ? branching->left_out : std::string_view(),
                             .is_for_tarql = is_for_tarql_};
    Settings settings = settings_;
    settings.parse.line_at = [&](std::uint32_t offset) {
      return lines_.line_of(filling.content.in_host({offset, offset}).begin);
    };
    std::optional<Examination> fault;
    Examination examination = guarded([&] {
      Workpiece result = examine_filled(filled, std::move(settings));
      std::optional<Examination> note = note_if_unread(filled, result, is_template);
      if (!note) return std::move(result).finish(filled.text, settings_);
      if (is_template && keep_lasting_error(filled.text, gaps, result))
        fault = std::move(result).finish(filled.text, settings_);
      return std::move(*note);
    });
    if (is_placeholder(filled.text)) {
      std::erase_if(examination.diagnostics, [](const rules::Diagnostic& finding) {
        return finding.rule == rules::unsatisfiable_query.name;
      });
    }
    examination.is_template = !filling.stand_ins.empty() || has_sections;
    for (const sources::StandIn& each : filling.stand_ins) examination.holes.push_back(each.hole);
    return {since(filling.is_new ? rules::Edition::second : rules::Edition::first,
                  {std::move(examination), std::move(filling.content)}),
            std::move(fault)};
  }

  static const syntax::SyntaxError* first_error(const Workpiece& result) {
    const auto& errors = result.parsed.errors;
    const auto error =
        std::ranges::find(errors, syntax::SyntaxError::Kind::syntax, &syntax::SyntaxError::kind);
    return error == errors.end() ? nullptr : &*error;
  }

  bool may_be_completed(std::string_view text) const {
    return found_.keeper == Keeper::manual || (found_.is_part && lacks_where(text));
  }

  /// If no filling mends the first error, drops those that may only follow from this filling.
  bool keep_lasting_error(std::string_view text, std::span<const Span> gaps,
                          Workpiece& result) const {
    const syntax::SyntaxError* error = first_error(result);
    if (error == nullptr || may_be_completed(text) || !syntax::find_mismatch(text) ||
        !sources::looks_finished(text, error->span) ||
        !sources::is_beyond_reach(text, gaps, error->span)) {
      return false;
    }
    std::erase_if(result.diagnostics,
                  [&](const rules::Diagnostic& finding) { return finding.span != error->span; });
    return !result.diagnostics.empty();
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
    const syntax::SyntaxError* error = first_error(result);
    if (error == nullptr) return std::nullopt;

    const bool is_at_fault =
        is_template
            ? !syntax::find_mismatch(text) &&
                  holes_of(filled.stand_ins, filled.has_sections) <= rules::Holes::patterns
            : found_.keeper == Keeper::own_place || sources::looks_finished(text, error->span);
    if (is_at_fault && !may_be_completed(text)) return std::nullopt;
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
  const LineIndex& lines_;
  const Settings& settings_;
  sources::EmbeddedText content_;
  bool is_for_tarql_ = false;
};

}  // namespace

ExaminedText examine_found(const sources::FoundQuery& found, std::string_view path,
                           const LineIndex& lines, const Settings& settings) {
  if (found.fault.empty()) return Reader(found, path, lines, settings).read();
  ExaminedText examined{unread({}, {}, "the rest of this file is not checked, since " + found.fault,
                               "it seems to hold a query", settings.lint)};
  examined.content.add_foreign(" ", {found.start, found.start});
  return examined;
}

}  // namespace sparqlens::engine
