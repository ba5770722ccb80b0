#include "analyzer/engine/examination.h"

#include "analyzer/engine/fix_trials.h"
#include "analyzer/engine/on_data.h"
#include "analyzer/engine/passes.h"
#include "analyzer/platform/threads.h"
#include "rules/support/rule.h"

namespace sparqlens::engine {

namespace {

/// Such a text does not wait for others, which might all be as large.
bool is_large(const Workpiece& piece) {
  constexpr std::size_t most_terms = 1000;
  return piece.parsed.terms && piece.parsed.terms->size() > most_terms;
}

}  // namespace

std::string_view name_of(Status status) {
  switch (status) {
    case Status::ok: return "ok";
    case Status::syntax_error: return "syntax-error";
    case Status::update: return "update";
    case Status::over_limit: return "over-limit";
    case Status::internal_error: break;
  }
  return "internal-error";
}

std::string_view name_of(Form form) {
  switch (form) {
    case Form::select: return "select";
    case Form::ask: return "ask";
    case Form::construct: return "construct";
    case Form::describe: break;
  }
  return "describe";
}

Examination examine(std::string_view text, const Settings& settings) {
  Examination result;
  examine_each({&text, 1}, settings,
               [&](std::size_t, Examination& made) { result = std::move(made); });
  return result;
}

// Each pass runs on all texts before the next, which keeps its code in the processor's cache and
// makes `log` 5% faster.
void examine_each(std::span<const std::string_view> texts, const Settings& settings,
                  const std::function<void(std::size_t index, Examination&)>& deliver) {
  enum Pass : std::uint8_t { parsing, analysing, linting, reporting, done };
  platform::run_with_stack([&] {
    std::vector<Workpiece> pieces(texts.size());
    std::vector<int> next(texts.size(), parsing);
    const auto advance = [&](std::size_t i) -> std::optional<Examination> {
      Workpiece& piece = pieces[i];
      switch (next[i]++) {
        case parsing: piece.parsed = syntax::parse(texts[i], settings.parse); break;
        case analysing:
          piece.analyse(settings);
          hold_against_data(piece, texts[i], settings);
          break;
        case linting: piece.lint(texts[i], settings); break;
        default: return std::move(piece).finish(texts[i], settings);
      }
      return std::nullopt;
    };
    for (int pass = parsing; pass < done; ++pass) {
      for (std::size_t i = 0; i < texts.size(); ++i) {
        while (next[i] <= (is_large(pieces[i]) ? reporting : pass)) {
          std::optional<Examination> result = guarded([&] { return advance(i); });
          if (!result) continue;
          next[i] = done;
          pieces[i] = {};
          try_fixes(*result, texts[i], settings);
          deliver(i, *result);
        }
      }
    }
  });
}

Examination refused(Status status, std::string message, std::string help) {
  return {status,
          {{.rule = name_of(status),
            .severity = rules::Severity::error,
            .message = std::move(message),
            .help = std::move(help)}}};
}

Examination failed_examination(std::string_view cause) {
  return refused(Status::internal_error, "sparqlens failed on this query: " + std::string(cause),
                 "this says nothing about the query; please report it, with the query");
}

bool fails_check(const rules::Diagnostic& finding, std::optional<rules::Severity> least) {
  return finding.rule == rules::unmet_requirement.name ||
         finding.rule == name_of(Status::internal_error) || (least && finding.severity >= *least);
}

}  // namespace sparqlens::engine
