#include "analyzer/lsp/requests.h"

#include <fmt/core.h>

#include "analyzer/engine/editing/completion.h"
#include "analyzer/engine/editing/rename.h"
#include "analyzer/lsp/actions.h"
#include "analyzer/lsp/hover.h"

namespace sparqlens::lsp {
namespace {

using engine::Completion, engine::Cursor;

std::uint32_t position_in(const Request& request) {
  return offset_of(request.file.lines(), request.params["position"]);
}

std::optional<Cursor> cursor_in(const Request& request) {
  return request.file.cursor_at(position_in(request));
}

Span range_in(const Request& request) {
  const Received range = request.params["range"];
  return {offset_of(request.file.lines(), range["start"]),
          offset_of(request.file.lines(), range["end"])};
}

Json hover(const Request& request) {
  const Markup markup = request.client.shows_markdown ? Markup::markdown : Markup::plain;
  const auto contents = [&](const std::string& text) {
    return json_object("kind", markup == Markup::plain ? "plaintext" : "markdown", "value", text);
  };
  const std::optional<Cursor> cursor = cursor_in(request);
  if (const auto card = cursor ? card_at(*cursor, request.file.settings()) : std::nullopt) {
    return json_object("contents", contents(hover_text(*card, markup)), "range",
                       range_of(request.file.lines(), card->span));
  }
  const engine::Classification* found = request.file.verdicts_at(position_in(request));
  return found != nullptr ? json_object("contents", contents(hover_text(*found, markup))) : Json();
}

Json highlights(const Request& request) {
  const std::optional<Cursor> cursor = cursor_in(request);
  std::vector<Json> places;
  for (const Span span : cursor ? occurrences_at(*cursor) : std::vector<Span>()) {
    places.push_back(json_object("range", range_of(request.file.lines(), span)));
  }
  return to_json(places);
}

Json prepare_rename(const Request& request) {
  const std::optional<Cursor> cursor = cursor_in(request);
  const std::optional<Span> name = cursor ? name_at(*cursor) : std::nullopt;
  return name ? range_of(request.file.lines(), *name) : Json();
}

Json rename(const Request& request) {
  const std::optional<Cursor> cursor = cursor_in(request);
  if (!cursor) return {};
  try {
    return workspace_edit_of(
        request.uri, request.file.lines(),
        renaming(request.file.document(), *cursor, required_string(request.params, "newName")));
  } catch (const std::invalid_argument& error) {
    throw Refusal{Refusal::Code::invalid_params, error.what()};
  }
}

Json completions(const Request& request) {
  const std::optional<Cursor> cursor = cursor_in(request);
  std::vector<Json> items;
  if (!cursor) return to_json(items);
  const LineIndex& lines = request.file.lines();
  for (const Completion& each : completions_at(*cursor, request.file.settings())) {
    Json& item =
        items.emplace_back(json_object("label", each.label, "kind", static_cast<int>(each.kind),
                                       "textEdit", text_edit_of(lines, each.edit)));
    if (!each.detail.empty()) add_members(item, "detail", each.detail);
    if (each.is_ranked) add_members(item, "sortText", fmt::format("{:06}", items.size()));
    if (each.declaration) {
      add_members(item, "additionalTextEdits",
                  std::vector<Json>{text_edit_of(lines, *each.declaration)});
    }
  }
  return to_json(items);
}

Json literal_of(const Request& request, const Action& action) {
  const LineIndex& lines = request.file.lines();
  Json literal = json_object("title", action.fix.title, "kind", action.kind, "edit",
                             workspace_edit_of(request.uri, lines, action.fix.edits));
  if (action.finding != nullptr) {
    add_members(literal, "isPreferred", action.fix.safe, "diagnostics",
                std::vector<Json>{diagnostic_of(request.uri, lines, *action.finding)});
  }
  return literal;
}

Json command_of(const Request& request, const Action& action) {
  const Span span = action.finding != nullptr ? action.finding->span : Span();
  const Json argument =
      json_object("textDocument", json_object("uri", request.uri), "range",
                  range_of(request.file.lines(), span), "title", action.fix.title);
  return json_object("title", action.fix.title, "command", apply_command, "arguments",
                     std::vector<Json>{argument});
}

Json code_actions(const Request& request) {
  std::vector<std::string_view> kinds;
  for (const Received& kind : request.params["context"]["only"].items()) {
    kinds.push_back(kind.string().value_or("?"));
  }
  std::vector<Json> actions;
  for (const Action& action : actions_at(request.file, range_in(request), kinds)) {
    actions.push_back(request.client.takes_action_literals ? literal_of(request, action)
                                                           : command_of(request, action));
  }
  return to_json(actions);
}

}  // namespace

Handler handler_of(std::string_view method) {
  static constexpr std::pair<std::string_view, Handler> table[] = {
      {"textDocument/hover", hover},
      {"textDocument/documentHighlight", highlights},
      {"textDocument/prepareRename", prepare_rename},
      {"textDocument/rename", rename},
      {"textDocument/completion", completions},
      {"textDocument/codeAction", code_actions},
  };
  for (const auto& [name, handler] : table) {
    if (name == method) return handler;
  }
  return nullptr;
}

Json commanded_edit(const Request& request) {
  const Span span = range_in(request);
  const std::string_view title = required_string(request.params, "title");
  for (const Action& action : actions_at(request.file, span, {})) {
    if (action.fix.title != title || (action.finding && action.finding->span != span)) continue;
    return json_object("label", title, "edit",
                       workspace_edit_of(request.uri, request.file.lines(), action.fix.edits));
  }
  throw Refusal{Refusal::Code::invalid_params, "the text has changed since this fix was offered"};
}

void add_capabilities(Json& capabilities, const Capabilities& client) {
  const Json kinds = json_object("codeActionKinds", std::array{quick_fix_kind, fix_all_kind});
  add_members(capabilities, "hoverProvider", true, "documentHighlightProvider", true,
              "renameProvider",
              client.prepares_rename ? json_object("prepareProvider", true) : to_json(true),
              "completionProvider", json_object("triggerCharacters", std::array{"?", "$", ":"}),
              "codeActionProvider", client.takes_action_literals ? kinds : to_json(true),
              "executeCommandProvider", json_object("commands", std::array{apply_command}));
}

}  // namespace sparqlens::lsp
