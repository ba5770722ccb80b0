#include "analyzer/report/check/overview.h"

#include <fmt/core.h>

#include <algorithm>
#include <span>
#include <utility>

#include "analyzer/report/check/tally.h"
#include "analyzer/report/excerpt.h"
#include "analyzer/report/wording.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/printable.h"
#include "analyzer/text/words.h"

namespace sparqlens::report {
namespace {

constexpr std::size_t most_rows = 20;

constexpr std::string_view headings[] = {"Can return", "Can stream",
                                         "Will finish following matches",
                                         "Finds all, by outgoing links", "by incoming too"};

/// In the order of the headings. The last two are there only if completeness was decided.
std::vector<Statement> statements_on(const engine::Classification& found) {
  std::vector<Statement> all{can_return(found), can_stream(found),
                             will_finish(found, analysis::Semantics::match)};
  all.back().question = "Will it finish, following matching links?";
  if (!found.complete) return all;
  all.push_back(will_find_everything(found, analysis::Convention::subjects));
  all.back().question = "Will it find all, with outgoing links only?";
  all.push_back(will_find_everything(found, analysis::Convention::both));
  all.back().question = "Will it find all, with incoming links too?";
  return all;
}

std::string_view why_no_verdicts(const engine::Examination& examination) {
  switch (examination.status) {
    case engine::Status::update:
      return !examination.has_pattern
                 ? "Nothing to check: it holds no query, and no update with a pattern."
                 : "An update: its patterns are linted, and it has no verdicts.";
    case engine::Status::syntax_error:
      return examination.is_incomplete()
                 ? "No verdicts: it is a piece or a template that was not read."
                 : "No verdicts: it is not valid SPARQL.";
    case engine::Status::over_limit:
      return "No verdicts: it is past the limits of size or nesting.";
    case engine::Status::ok:
    case engine::Status::internal_error: break;
  }
  return "No verdicts: the analysis failed.";
}

std::string template_line(const engine::Examination& examination) {
  if (!examination.is_read() || !examination.is_template) return {};
  std::vector<std::string> holes;
  for (const std::string& hole : examination.holes) {
    std::string name = '`' + on_one_line(hole) + '`';
    if (hole != "{}" && std::ranges::count(holes, name) == 0) holes.push_back(std::move(name));
  }
  return fmt::format("  Read as a template: what follows holds whatever is put in{}.\n",
                     holes.empty() ? "" : " for " + first_few(holes));
}

}  // namespace

std::string verdicts_in_full(std::string_view id, const engine::Examination& examination,
                             Style style) {
  return fmt::format("{}\n{}{}\n", style.paint(Tone::strong, leading_path(id)),
                     template_line(examination),
                     examination.status == engine::Status::ok
                         ? at_a_glance(*examination.classification, style)
                         : fmt::format("  {}\n", why_no_verdicts(examination)));
}

void Overview::add(std::string_view id, const engine::Examination& examination) {
  if (queries_++ == 0) first_ = verdicts_in_full(id, examination, style_);
  Row row{leading_path(id)};
  if (examination.status == engine::Status::ok) {
    const std::vector<Statement> statements = statements_on(*examination.classification);
    questions_.resize(std::max(questions_.size(), statements.size()));
    for (std::size_t i = 0; i < statements.size(); ++i) {
      const Statement& statement = statements[i];
      questions_[i].text = statement.question;
      ++questions_[i].answers[statement.answer];
      row.cells.push_back({statement.answer, statement.tone});
    }
  } else {
    row.cells.push_back({why_no_verdicts(examination)});
  }
  if (queries_ <= most_rows) rows_.push_back(std::move(row));
}

std::string Overview::text() const {
  if (queries_ <= 1) return first_;
  return queries_ <= most_rows ? table() : counts();
}

std::string Overview::table() const {
  std::vector<Row> rows{{"Query"}};
  for (const std::string_view heading :
       std::span(headings).first(std::max<std::size_t>(questions_.size(), 1))) {
    rows.front().cells.push_back({heading, Tone::strong});
  }
  rows.insert(rows.end(), rows_.begin(), rows_.end());
  // A row's last cell needs no padding, and so sets no width.
  std::vector<std::size_t> widths(std::size(headings));
  for (const Row& row : rows) {
    widths[0] = std::max(widths[0], display_width(row.id));
    for (std::size_t i = 1; i < row.cells.size(); ++i) {
      widths[i] = std::max(widths[i], row.cells[i - 1].text.size());
    }
  }
  std::string out;
  for (const Row& row : rows) {
    out += style_.paint(&row == &rows.front() ? Tone::strong : Tone::plain, row.id);
    for (std::size_t i = 0; i < row.cells.size(); ++i) {
      out.append(widths[i] + 2 - display_width(i == 0 ? row.id : row.cells[i - 1].text), ' ');
      out += style_.paint(row.cells[i].tone, row.cells[i].text);
    }
    out += '\n';
  }
  return out + '\n';
}

std::string Overview::counts() const {
  std::size_t width = 0;
  for (const Question& question : questions_) width = std::max(width, question.text.size());
  std::string out;
  for (const Question& question : questions_) {
    using Answer = std::pair<std::string_view, std::size_t>;
    std::vector<Answer> answers(question.answers.begin(), question.answers.end());
    std::ranges::stable_sort(answers, std::greater(), &Answer::second);
    out += fmt::format("{:<{}}  {}\n", question.text, width,
                       joined(answers, ", ", [](const Answer& each) {
                         return fmt::format("{} {}", each.second, each.first);
                       }));
  }
  return out.empty() ? out : out + '\n';
}

}  // namespace sparqlens::report
