#include "analyzer/lsp/server.h"

#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>

#include "analyzer/lsp/hover.h"

namespace sparqlens::lsp {

namespace {

using Json = nlohmann::json;

enum ErrorCode : int {
  parse_error = -32700,
  invalid_request = -32600,
  method_not_found = -32601,
  invalid_params = -32602,
  internal_error = -32603,
  not_initialized = -32002,
};

struct Refusal {
  ErrorCode code;
  std::string message;
};

/// Null where a member is missing. Nothing is copied, since a copy recurses as deep as the JSON.
const Json& member(const Json& object, std::initializer_list<const char*> path) {
  static const Json missing;
  const Json* at = &object;
  for (const char* name : path) {
    const auto found = at->find(name);
    if (found == at->end()) return missing;
    at = &*found;
  }
  return *at;
}

Json position_of(const LineIndex& lines, std::uint32_t offset) {
  const Position position = lines.position(offset);
  return {{"line", position.line - 1}, {"character", position.utf16_column - 1}};
}

Json range_of(const LineIndex& lines, Span span) {
  return {{"start", position_of(lines, span.begin)}, {"end", position_of(lines, span.end)}};
}

std::uint32_t offset_of(const LineIndex& lines, const Json& position) {
  const auto from_one = [&](const char* name) {
    return static_cast<std::uint32_t>(std::clamp(position.at(name).get<double>(), 0.0, 4e9)) + 1;
  };
  return lines.offset_of_utf16(from_one("line"), from_one("character"));
}

int severity_number(rules::Severity severity) {
  return severity == rules::Severity::error ? 1 : severity == rules::Severity::warning ? 2 : 3;
}

Json diagnostic_of(const rules::Diagnostic& finding, const std::string& uri,
                   const LineIndex& lines) {
  Json diagnostic{
      {"range", range_of(lines, finding.span)},
      {"severity", severity_number(finding.severity)},
      {"source", "sparqlens"},
      {"message", finding.help.empty() ? finding.message : finding.message + "\n" + finding.help}};
  if (!finding.rule.empty()) diagnostic["code"] = finding.rule;
  for (const rules::Related& related : finding.related) {
    diagnostic["relatedInformation"].push_back(
        {{"location", {{"uri", uri}, {"range", range_of(lines, related.span)}}},
         {"message", related.message}});
  }
  return diagnostic;
}

Json quick_fix_of(const rules::Diagnostic& finding, const std::string& uri,
                  const LineIndex& lines) {
  Json action{{"title", finding.fix->title},
              {"kind", "quickfix"},
              {"isPreferred", true},
              {"diagnostics", Json::array({diagnostic_of(finding, uri, lines)})}};
  for (const rules::Edit& edit : finding.fix->edits) {
    action["edit"]["changes"][uri].push_back(
        {{"range", range_of(lines, edit.span)}, {"newText", edit.replacement}});
  }
  return action;
}

/// A change without a range replaces all.
void apply_change(std::string& text, const Json& change) {
  const auto& replacement = change.at("text").get_ref<const std::string&>();
  const Json& range = member(change, {"range"});
  if (range.is_null()) {
    text = replacement;
    return;
  }
  const LineIndex lines(text);
  const std::uint32_t begin = offset_of(lines, range.at("start"));
  const std::uint32_t end = std::max(begin, offset_of(lines, range.at("end")));
  text.replace(begin, end - begin, replacement);
}

std::string uri_of(const Json& params) {
  return params.at("textDocument").at("uri").get<std::string>();
}

bool lists(const Json& list, const char* word) {
  return std::any_of(list.begin(), list.end(), [&](const Json& item) { return item == word; });
}

}  // namespace

class Server::Session {
 public:
  Session(Configure configure, Send send, std::string_view version)
      : configure_(std::move(configure)), send_(std::move(send)), version_(version) {}

  void receive(std::string_view body) {
    const Json message = Json::parse(body, nullptr, false);
    const Json& given_id = member(message, {"id"});
    const Json id = given_id.is_string() || given_id.is_number() ? given_id : Json();
    const Json& method = member(message, {"method"});
    const bool is_notification = method.is_string() && !message.contains("id");
    try {
      if (message.is_discarded()) throw Refusal{parse_error, "the message is not JSON"};
      if (is_notification) return notified(method.get<std::string>(), member(message, {"params"}));
      if (method.is_null() && (message.contains("result") || message.contains("error"))) return;
      if (!method.is_string() || id.is_null()) {
        throw Refusal{invalid_request, "a request has a method, and a number or string as its id"};
      }
      send(
          {{"id", id}, {"result", answer(method.get<std::string>(), member(message, {"params"}))}});
    } catch (const Refusal& refusal) {
      refuse(id, is_notification, refusal);
    } catch (const Json::exception& error) {
      refuse(id, is_notification, {invalid_params, error.what()});
    } catch (const std::exception& error) {
      refuse(id, is_notification, {internal_error, error.what()});
    }
  }

  void publish() {
    for (auto& [uri, file] : files_) examined(uri, file);
  }

  std::optional<int> exit_code;

 private:
  enum class Stage : std::uint8_t { starting, running, shut_down };

  struct File {
    std::string text;
    std::optional<std::int64_t> version;
    /// Null from a change until it is published.
    std::unique_ptr<ExaminedFile> examined;
  };

  void send(Json message) {
    message["jsonrpc"] = "2.0";
    send_(message.dump(-1, ' ', false, Json::error_handler_t::replace));
  }

  void notify(const char* method, Json params) {
    send({{"method", method}, {"params", std::move(params)}});
  }

  /// A notification takes no reply, so its trouble goes to the editor's log.
  void refuse(const Json& id, bool is_notification, const Refusal& refusal) {
    if (is_notification)
      return notify("window/logMessage", {{"type", 1}, {"message", refusal.message}});
    send({{"id", id}, {"error", {{"code", refusal.code}, {"message", refusal.message}}}});
  }

  Json answer(const std::string& method, const Json& params) {
    if (stage_ == Stage::starting) {
      if (method != "initialize") throw Refusal{not_initialized, "send `initialize` first"};
      return initialize(params);
    }
    if (stage_ == Stage::shut_down) throw Refusal{invalid_request, "the server is shut down"};
    if (method == "initialize") throw Refusal{invalid_request, "the server is initialized already"};
    if (method == "textDocument/hover") return hover(params);
    if (method == "textDocument/codeAction") return code_actions(params);
    if (method != "shutdown") throw Refusal{method_not_found, "no method " + method};
    publish();
    stage_ = Stage::shut_down;
    return nullptr;
  }

  void notified(const std::string& method, const Json& params) {
    if (method == "exit") exit_code = stage_ == Stage::shut_down ? 0 : 1;
    if (stage_ != Stage::running) return;
    if (method == "initialized") return watch_configuration();
    if (method == "textDocument/didOpen") return open(params);
    if (method == "textDocument/didChange") return change(params);
    if (method == "textDocument/didClose") return close(uri_of(params));
    if (method == "textDocument/didSave") files_.at(open_uri(params)).examined.reset();
    if (method == "workspace/didChangeWatchedFiles") {
      for (auto& [uri, file] : files_) file.examined.reset();
    }
  }

  Json initialize(const Json& params) {
    const Json& capabilities = member(params, {"capabilities"});
    can_watch_ =
        member(capabilities, {"workspace", "didChangeWatchedFiles", "dynamicRegistration"}) == true;
    const Json& formats = member(capabilities, {"textDocument", "hover", "contentFormat"});
    shows_markdown_ = formats.is_null() || lists(formats, "markdown");
    if (const Json& root = member(params, {"rootUri"}); root.is_string()) {
      root_ = path_of_uri(root.get<std::string>());
    }
    stage_ = Stage::running;
    // Whole texts: after a lost message, the next one puts things right.
    constexpr int full_sync = 1;
    return {{"serverInfo", {{"name", "sparqlens"}, {"version", version_}}},
            {"capabilities",
             {{"positionEncoding", "utf-16"},
              {"textDocumentSync", {{"openClose", true}, {"change", full_sync}, {"save", true}}},
              {"hoverProvider", true},
              {"codeActionProvider", {{"codeActionKinds", Json::array({"quickfix"})}}}}}};
  }

  void watch_configuration() {
    if (!can_watch_) return;
    const Json watcher{{"globPattern", std::string("**/").append(project::config_name)}};
    const Json registration{{"id", "configuration"},
                            {"method", "workspace/didChangeWatchedFiles"},
                            {"registerOptions", {{"watchers", Json::array({watcher})}}}};
    send({{"id", "watch"},
          {"method", "client/registerCapability"},
          {"params", {{"registrations", Json::array({registration})}}}});
  }

  static std::optional<std::int64_t> version_of(const Json& params) {
    const Json& version = member(params, {"textDocument", "version"});
    return version.is_number_integer() ? std::optional(version.get<std::int64_t>()) : std::nullopt;
  }

  void open(const Json& params) {
    files_[uri_of(params)] = {params.at("textDocument").at("text").get<std::string>(),
                              version_of(params)};
  }

  std::string open_uri(const Json& params) const {
    std::string uri = uri_of(params);
    if (!files_.contains(uri)) throw Refusal{invalid_params, uri + " is not open"};
    return uri;
  }

  void change(const Json& params) {
    File& file = files_.at(open_uri(params));
    file.examined.reset();
    file.version = version_of(params);
    for (const Json& each : params.at("contentChanges")) apply_change(file.text, each);
  }

  void close(const std::string& uri) {
    files_.erase(uri);
    notify("textDocument/publishDiagnostics", {{"uri", uri}, {"diagnostics", Json::array()}});
  }

  /// Publishes its findings if they are new.
  const ExaminedFile& examined(const std::string& uri, File& file) {
    if (file.examined) return *file.examined;
    std::string path = path_of_uri(uri);
    if (path.empty() && !root_.empty()) path = root_ + "/untitled";
    file.examined = std::make_unique<ExaminedFile>(path, file.text, configure_);
    Json params{{"uri", uri}, {"diagnostics", Json::array()}};
    if (file.version) params["version"] = *file.version;
    for (const rules::Diagnostic& finding : file.examined->findings()) {
      params["diagnostics"].push_back(diagnostic_of(finding, uri, file.examined->lines()));
    }
    notify("textDocument/publishDiagnostics", std::move(params));
    return *file.examined;
  }

  Json hover(const Json& params) {
    const std::string uri = open_uri(params);
    const ExaminedFile& file = examined(uri, files_.at(uri));
    const project::DocumentQuery* query =
        file.query_at(offset_of(file.lines(), params.at("position")));
    if (query == nullptr) return nullptr;
    return {{"contents",
             {{"kind", shows_markdown_ ? "markdown" : "plaintext"},
              {"value", hover_text(query->examination)}}}};
  }

  /// The fixes on the lines of the range, since editors ask from wherever the cursor is.
  Json code_actions(const Json& params) {
    const std::string uri = open_uri(params);
    const ExaminedFile& file = examined(uri, files_.at(uri));
    const LineIndex& lines = file.lines();
    const std::uint32_t first = lines.line_of(offset_of(lines, params.at("range").at("start")));
    const std::uint32_t last = lines.line_of(offset_of(lines, params.at("range").at("end")));
    Json actions = Json::array();
    const Json& kinds = member(params, {"context", "only"});
    if (!kinds.is_null() && !lists(kinds, "quickfix")) return actions;
    for (const rules::Diagnostic& finding : file.findings()) {
      if (finding.fix && lines.line_of(finding.span.begin) <= last &&
          lines.line_of(finding.span.end) >= first) {
        actions.push_back(quick_fix_of(finding, uri, lines));
      }
    }
    return actions;
  }

  Configure configure_;
  Send send_;
  std::string version_;
  Stage stage_ = Stage::starting;
  bool can_watch_ = false;
  bool shows_markdown_ = true;
  std::string root_;
  std::map<std::string, File> files_;
};

Server::Server(Configure configure, Send send, std::string_view version)
    : session_(std::make_unique<Session>(std::move(configure), std::move(send), version)) {}

Server::~Server() = default;

void Server::receive(std::string_view body) { session_->receive(body); }

void Server::publish() { session_->publish(); }

std::optional<int> Server::exit_code() const { return session_->exit_code; }

}  // namespace sparqlens::lsp
