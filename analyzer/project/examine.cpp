#include "analyzer/project/examine.h"

#include <exception>
#include <new>
#include <string>

#include "analyzer/project/passes.h"

namespace sparqlens::project {
namespace {

Status status_of(syntax::ParseStatus status) {
  switch (status) {
    case syntax::ParseStatus::query: return Status::ok;
    case syntax::ParseStatus::update: return Status::update;
    case syntax::ParseStatus::error: return Status::syntax_error;
    case syntax::ParseStatus::over_limit: return Status::over_limit;
  }
  return Status::internal_error;
}

/// Such a result does not wait for others, which might all be as large.
bool is_large(const Examination& result) {
  constexpr std::size_t most_terms = 1000;
  return result.parsed.terms && result.parsed.terms->size() > most_terms;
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

Examination parse_only(std::string_view text, const syntax::ParseOptions& options) {
  Examination result;
  result.parsed = syntax::parse(text, options);
  result.status = status_of(result.parsed.status);
  return result;
}

Examination examine(std::string_view text, const Settings& settings) {
  return guarded([&] {
    Examination result;
    for (const Pass& pass : passes_for(settings)) pass(text, result);
    return result;
  });
}

std::vector<Pass> passes_for(const Settings& settings) {
  return {[&](std::string_view text, Examination& result) {
            result = parse_only(text, settings.parse);
          },
          [&](std::string_view, Examination& result) {
            result.analyses.reserve(result.parsed.queries.size());
            for (const Query& query : result.parsed.queries) {
              result.analyses.push_back(analysis::analyse(query, settings.analysis));
            }
          },
          [&](std::string_view text, Examination& result) {
            result.diagnostics = rules::lint(text, result.parsed, result.analyses, settings.lint);
          }};
}

void examine_each(std::span<const std::string_view> texts, std::span<const Pass> passes,
                  const std::function<void(std::size_t index, Examination&)>& deliver) {
  std::vector<Examination> results(texts.size());
  // Of each text: the next pass, then the delivery, and then nothing.
  std::vector<std::size_t> steps(texts.size());
  const auto advance = [&](std::size_t i) {
    const std::size_t step = steps[i]++;
    if (step == passes.size()) {
      Examination result = std::move(results[i]);
      deliver(i, result);
      return;
    }
    const auto run = [&] {
      passes[step](texts[i], results[i]);
      return std::move(results[i]);
    };
    results[i] = guarded(std::cref(run));
    if (results[i].status == Status::internal_error) steps[i] = passes.size();
  };
  for (std::size_t round = 0; round <= passes.size(); ++round) {
    for (std::size_t i = 0; i < texts.size(); ++i) {
      while (steps[i] <= (is_large(results[i]) ? passes.size() : round)) advance(i);
    }
  }
}

Examination guarded(const std::function<Examination()>& passes) {
  try {
    return passes();
  } catch (const std::bad_alloc&) {
    return failed_examination("out of memory");
  } catch (const std::exception& error) {
    return failed_examination(error.what());
  } catch (...) {
    return failed_examination("an exception of unknown type");
  }
}

Examination failed_examination(std::string_view cause) {
  Examination result;
  result.status = Status::internal_error;
  result.diagnostics.push_back(
      {.rule = name_of(Status::internal_error),
       .severity = rules::Severity::error,
       .message = "sparqlens failed on this query: " + std::string(cause),
       .help = "this says nothing about the query; please report it, with the query"});
  return result;
}

}  // namespace sparqlens::project
