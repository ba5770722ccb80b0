#include "analyzer/engine/fixes.h"

#include <algorithm>
#include <map>
#include <optional>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

#include "analyzer/engine/document.h"
#include "analyzer/text/characters.h"

namespace sparqlens::engine {
namespace {

using rules::Diagnostic;
using rules::Edit;

/// Fixes that touch wait for a later round; this bounds those that undo each other.
constexpr int most_rounds = 100;

/// From worse to better.
enum class Health : std::uint8_t { unread, lacks_prefixes, read };

Health health_of(const Examination& examination) {
  if (examination.is_read()) return Health::read;
  return !examination.undeclared.empty() && !examination.has_other_errors ? Health::lacks_prefixes
                                                                          : Health::unread;
}

/// One text of the file, and what is wrong with it.
struct Draft {
  Draft(const std::string& path, std::string content, const Settings& settings)
      : text(std::move(content)) {
    const Document document(path, text, settings);
    for (const DocumentQuery& query : document.queries()) {
      health.push_back(health_of(query.examination));
      for (const Diagnostic& finding : query.examination.diagnostics) {
        ++tally[{finding.rule, finding.message}];
        if (finding.fix && !finding.fix->edits.empty()) fixable.push_back(finding);
      }
    }
  }

  std::size_t count_of(const Diagnostic& finding) const {
    const auto found = tally.find({finding.rule, finding.message});
    return found == tally.end() ? 0 : found->second;
  }

  std::string text;
  /// Of each query.
  std::vector<Health> health;
  std::vector<Diagnostic> fixable;
  /// By rule and message.
  std::map<std::pair<std::string_view, std::string>, std::size_t> tally;
};

using Batch = std::vector<const Diagnostic*>;

/// Appends the replacement, with the line ends that the text has at that place.
void append_replacement(std::string& out, const Edit& edit, std::string_view text) {
  std::size_t at = find_line_end(text, edit.span.begin);
  if (at == std::string_view::npos) at = text.find_last_of("\r\n");
  if (at != std::string_view::npos && at > 0 && text.substr(at - 1, 2) == "\r\n") --at;
  const std::string_view line_end =
      at == std::string_view::npos ? "\n" : text.substr(at, text.substr(at, 2) == "\r\n" ? 2 : 1);
  char previous = 0;
  for (const char c : edit.replacement) {
    out += c == '\n' && previous != '\r' ? line_end : std::string_view(&c, 1);
    previous = c;
  }
}

std::string with_fixes(std::string_view text, const Batch& batch) {
  std::vector<Edit> edits;
  for (const Diagnostic* finding : batch)
    edits.insert(edits.end(), finding->fix->edits.begin(), finding->fix->edits.end());
  return with_edits(text, std::move(edits));
}

/// Applies as many fixes as can be applied to one draft together.
class Round {
 public:
  Round(const std::string& path, const Settings& settings, const Draft& before, Fixes which)
      : path_(path), settings_(settings), before_(before) {
    Batch waiting;
    for (const Diagnostic& finding : before.fixable) {
      if (finding.fix->safe || which == Fixes::all) waiting.push_back(&finding);
    }
    // A fix that is refused must not keep those that it touches waiting for ever.
    while (!waiting.empty() && !after_) add(take_apart_ones(waiting));
  }

  std::size_t count() const { return applied_.size(); }
  std::optional<Draft>& result() { return after_; }

 private:
  /// Moves fixes that do not touch each other out of `waiting`.
  static Batch take_apart_ones(Batch& waiting) {
    Batch apart, rest;
    std::map<std::uint32_t, std::uint32_t> begin_by_end;
    const auto touches = [&](const Edit& edit) {
      const auto next = begin_by_end.lower_bound(edit.span.begin);
      return next != begin_by_end.end() && next->second <= edit.span.end;
    };
    for (const Diagnostic* finding : waiting) {
      const std::vector<Edit>& edits = finding->fix->edits;
      if (std::ranges::any_of(edits, touches)) {
        rest.push_back(finding);
        continue;
      }
      for (const Edit& edit : edits) begin_by_end.emplace(edit.span.end, edit.span.begin);
      apart.push_back(finding);
    }
    waiting = std::move(rest);
    return apart;
  }

  /// Finds the fixes to refuse by halving, since each try examines the whole file.
  void add(std::span<const Diagnostic* const> more) {
    Batch batch = applied_;
    batch.insert(batch.end(), more.begin(), more.end());
    if (std::optional<Draft> after = improved_by(batch)) {
      applied_ = std::move(batch);
      after_ = std::move(after);
    } else if (more.size() > 1) {
      add(more.first(more.size() / 2));
      add(more.subspan(more.size() / 2));
    }
  }

  std::optional<Draft> improved_by(const Batch& batch) const {
    try {
      Draft after(path_, with_fixes(before_.text, batch), settings_);
      const auto is_removed = [&](const Diagnostic* finding) {
        return after.count_of(*finding) < before_.count_of(*finding);
      };
      if (std::ranges::equal(after.health, before_.health, std::greater_equal()) &&
          std::ranges::all_of(batch, is_removed)) {
        return after;
      }
      return std::nullopt;
    } catch (const std::runtime_error&) {
      return std::nullopt;  // The file around the queries no longer parses.
    }
  }

  const std::string& path_;
  const Settings& settings_;
  const Draft& before_;
  Batch applied_;
  std::optional<Draft> after_;
};

}  // namespace

std::string with_edits(std::string_view text, std::vector<Edit> edits) {
  std::ranges::stable_sort(edits, {}, &Edit::span);
  std::string out;
  std::uint32_t copied = 0;
  for (const Edit& edit : edits) {
    if (edit.span.begin > copied) out += text.substr(copied, edit.span.begin - copied);
    append_replacement(out, edit, text);
    copied = std::max(copied, edit.span.end);
  }
  return out.append(text.substr(copied));
}

FixedText fix_text(const std::string& path, std::string text, const Settings& settings,
                   Fixes which) {
  Draft draft(path, std::move(text), settings);
  std::size_t count = 0;
  for (int rounds = 0; rounds < most_rounds; ++rounds) {
    Round round(path, settings, draft, which);
    if (!round.result()) break;
    count += round.count();
    draft = std::move(*round.result());
  }
  return {std::move(draft.text), count};
}

}  // namespace sparqlens::engine
