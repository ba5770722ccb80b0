#include "analyzer/engine/fix_trials.h"

#include <algorithm>
#include <exception>
#include <optional>
#include <vector>

#include "analyzer/analysis/comparison/comparison.h"
#include "analyzer/engine/fixes.h"
#include "analyzer/syntax/parse.h"

namespace sparqlens::engine {
namespace {

using sources::EmbeddedText;

/// Each trial reads the whole query again.
constexpr std::size_t most_trials = 64;

/// From worse to better.
enum class Trust : std::uint8_t { broken, guess, safe };

/// Where a part of one reading stands in another; nothing if a hole or a tag stands in it there,
/// or a section leaves it out.
std::optional<Span> same_part(Span part, const EmbeddedText& from, const EmbeddedText& to) {
  const std::optional<std::uint32_t> begin =
      &from == &to ? part.begin : to.offset_of(from.in_host(part).begin);
  if (!begin) return std::nullopt;
  const Span there{*begin, *begin + (part.end - part.begin)};
  if (there.end > to.text().size() || part_of(to.text(), there) != part_of(from.text(), part))
    return std::nullopt;
  for (std::uint32_t at = there.begin; at < std::max(there.end, there.begin + 1); ++at) {
    if (!to.escaped({at, at}, "")) return std::nullopt;
  }
  return there;
}

bool shows_difference(const analysis::Comparison& comparison) {
  const auto is_no = [](const analysis::PairVerdict& each) {
    return each.verdict.answer() == Answer::no;
  };
  return std::ranges::any_of(comparison.contained, is_no) || !comparison.notes.empty() ||
         (comparison.same_duplicates && is_no(*comparison.same_duplicates));
}

class FixTrials {
 public:
  FixTrials(const EmbeddedText& own, std::vector<const EmbeddedText*> readings,
            const Settings& settings)
      : own_(own),
        readings_(std::move(readings)),
        parsing_(settings.parse),
        comparing_{.logic = settings.analysis.logic, .effort = settings.analysis.effort} {
    // Each missing prefix has a fix of its own.
    parsing_.any_prefix = true;
    parsing_.wants_template = false;
  }

  void run(std::vector<rules::Diagnostic>& findings) {
    for (rules::Diagnostic& finding : findings) {
      if (!finding.fix) continue;
      const Trust trust = trust_in(*finding.fix);
      finding.fix->safe = trust == Trust::safe;
      if (trust == Trust::broken) finding.fix.reset();
    }
  }

 private:
  /// The readings do not have every combination of branches, so to be in all is the only way to be
  /// sure of being there.
  bool is_always_there(Span part) const {
    return std::ranges::all_of(readings_, [&](const EmbeddedText* reading) {
      return same_part(part, own_, *reading).has_value();
    });
  }

  Trust trust_in(const rules::Fix& fix) {
    if ((!fix.repeats.empty() && !is_always_there(fix.repeats)) ||
        (fix.declares && !is_always_there(fix.edits.front().span))) {
      return Trust::broken;
    }
    if (!fix.safe || ++trials_ > most_trials) return Trust::guess;
    Trust trust = Trust::safe;
    try {
      for (const EmbeddedText* reading : readings_) trust = std::min(trust, try_on(*reading, fix));
    } catch (const std::bad_alloc&) {
      throw;
    } catch (const std::exception&) {
      return Trust::broken;  // The findings are worth having without it.
    }
    return trust;
  }

  Trust try_on(const EmbeddedText& reading, const rules::Fix& fix) const {
    std::vector<rules::Edit> edits;
    for (const rules::Edit& edit : fix.edits) {
      if (const auto there = same_part(edit.span, own_, reading))
        edits.push_back({*there, edit.replacement});
    }
    if (edits.empty()) return Trust::safe;
    const std::string& before = reading.text();
    const std::string after = with_edits(before, edits);
    if (!parses(after)) return parses(before) ? Trust::broken : Trust::guess;
    // Without its prefix the query had no meaning to keep.
    return fix.declares || keeps_rows(before, after, edits.front().span) ? Trust::safe
                                                                         : Trust::guess;
  }

  bool parses(std::string_view text) const { return syntax::parse(text, parsing_).errors.empty(); }

  /// Compares the query, or the operation of an update, in which the change lies.
  bool keeps_rows(std::string_view before, std::string_view after, Span change) const {
    const std::vector<QueryPtr> old = syntax::parse(before, parsing_).queries;
    const auto changed = std::ranges::find_if(
        old, [&](const QueryPtr& each) { return each->span.contains(change); });
    if (changed == old.end()) return false;
    syntax::ParseOptions options = parsing_;
    options.after = changed->get();
    const std::vector<QueryPtr> fixed = syntax::parse(after, options).queries;
    return fixed.size() == old.size() &&
           !shows_difference(analysis::compare({**changed, before},
                                               {*fixed[changed - old.begin()], after}, comparing_));
  }

  const EmbeddedText& own_;
  std::vector<const EmbeddedText*> readings_;
  syntax::ParseOptions parsing_;
  analysis::ComparisonOptions comparing_;
  std::size_t trials_ = 0;
};

bool has_fix_to_try(const Examination& examination) {
  return std::ranges::any_of(examination.diagnostics, [](const rules::Diagnostic& finding) {
    return finding.fix && (finding.fix->safe || finding.fix->declares);
  });
}

}  // namespace

void try_fixes(Examination& examination, std::string_view text, const Settings& settings) {
  if (!has_fix_to_try(examination)) return;
  const EmbeddedText whole = EmbeddedText::whole(text);
  FixTrials(whole, {&whole}, settings).run(examination.diagnostics);
}

void try_fixes(ExaminedText& examined, std::span<const ExaminedText> readings,
               const Settings& settings) {
  if (!has_fix_to_try(examined.examination)) return;
  std::vector<const EmbeddedText*> texts = {&examined.content};
  for (const ExaminedText& reading : readings) {
    if (&reading != &examined) texts.push_back(&reading.content);
  }
  FixTrials(examined.content, std::move(texts), settings).run(examined.examination.diagnostics);
}

}  // namespace sparqlens::engine
