#include "analyzer/sources/programs/languages.h"

#include "analyzer/text/tokens.h"

namespace sparqlens::sources {
namespace {

using enum StringForm::Trait;
using enum StringForm::Ends;
using enum StringFunction::Effect;
using enum Language::Trait;

// clang-format off
constexpr StringForm python_strings[] = {
    {R"(""")", R"(""")", escapes | many_lines},
    {"'''", "'''", escapes | many_lines},
    {"\"", "\"", escapes},
    {"'", "'", escapes},
    {R"(r""")", R"(""")", raw_escapes | many_lines},
    {"r'''", "'''", raw_escapes | many_lines},
    {"r\"", "\"", raw_escapes},
    {"r'", "'", raw_escapes},
    {R"(f""")", R"(""")", escapes | many_lines | brace_holes},
    {"f'''", "'''", escapes | many_lines | brace_holes},
    {"f\"", "\"", escapes | brace_holes},
    {"f'", "'", escapes | brace_holes},
    {R"(rf""")", R"(""")", raw_escapes | many_lines | brace_holes},
    {"rf'''", "'''", raw_escapes | many_lines | brace_holes},
    {"rf\"", "\"", raw_escapes | brace_holes},
    {"rf'", "'", raw_escapes | brace_holes},
};
constexpr StringPrefix python_prefixes[] = {
    {"u", ""}, {"b", ""}, {"br", "r"}, {"rb", "r"}, {"fr", "rf"}, {"t", "f"}, {"rt", "rf"}, {"tr", "rf"},
};
constexpr StringFunction python_functions[] = {
    {"dedent cleandoc str", keeps},
};
constexpr StringFunction python_methods[] = {
    {"strip lstrip rstrip encode", keeps},
    {"format format_map", fills_fields},
    {"join", joins_with_first},
    {"replace", replaces},
};

constexpr StringForm javascript_strings[] = {
    {"\"", "\"", escapes | loose_escapes},
    {"'", "'", escapes | loose_escapes},
    {"`", "`", escapes | loose_escapes | many_lines | dollar_holes},
    {"raw`", "`", raw_escapes | many_lines | dollar_holes},
};
constexpr StringFunction javascript_functions[] = {
    {"dedent", keeps},
    {"format sprintf", fills_conversions},
};
constexpr StringFunction javascript_methods[] = {
    {"trim trimStart trimEnd", keeps},
    {"concat", joins},
    {"replace replaceAll", replaces},
};

constexpr StringForm java_strings[] = {
    {R"(""")", R"(""")", escapes | space_escape | many_lines},
    {"\"", "\"", escapes | space_escape},
    {"'", "'", escapes | space_escape},
};
constexpr StringFunction java_functions[] = {
    {"StringBuilder StringBuffer", keeps},
    {"format", fills_conversions},
    {"join", joins_with_first},
};
constexpr StringFunction java_methods[] = {
    {"trim strip stripIndent toString", keeps},
    {"formatted", fills_conversions},
    {"concat", joins},
    {"append", appends},
    {"replace replaceAll replaceFirst", replaces},
};

constexpr StringForm r_strings[] = {
    {"\"", "\"", escapes | many_lines},
    {"'", "'", escapes | many_lines},
    {"`", "`", escapes},
    {"r\"", "\"", many_lines, dashes},
    {"r'", "'", many_lines, dashes},
};
constexpr StringFunction r_functions[] = {
    {"trimws str_interp", keeps},
    {"sprintf gettextf", fills_conversions},
    {"paste0 str_c", joins},
    {"paste", joins_with_space},
    {"glue str_glue", joins_and_fills},
    {"sub gsub", replaces},
};

constexpr std::uint32_t long_raw = many_lines | last_quotes_close | margins;
constexpr std::uint32_t any_dollar = dollar_holes | name_holes;

// What an interpolator of a library does with a backslash is not known, so it is kept.
constexpr StringForm scala_strings[] = {
    {R"(""")", R"(""")", long_raw},
    {"\"", "\"", escapes},
    {R"(s""")", R"(""")", long_raw | escapes | any_dollar | doubled_dollars},
    {R"(*""")", R"(""")", long_raw | any_dollar | doubled_dollars},
    {"raw\"", "\"", any_dollar | doubled_dollars},
    {"*\"", "\"", escapes | any_dollar | doubled_dollars},
    {"'", "'", escapes, character},
};
constexpr StringPrefix scala_prefixes[] = {{"f", "s"}};

constexpr StringForm kotlin_strings[] = {
    {R"(""")", R"(""")", long_raw | any_dollar},
    {"\"", "\"", escapes | any_dollar},
    {"'", "'", escapes},
};
constexpr StringForm groovy_strings[] = {
    {R"(""")", R"(""")", escapes | many_lines | margins | any_dollar},
    {"'''", "'''", escapes | many_lines | margins},
    {"\"", "\"", escapes | any_dollar},
    {"'", "'", escapes},
};
/// Scala's, Kotlin's and Groovy's.
constexpr StringFunction jvm_methods[] = {
    {"trim strip stripIndent stripMargin trimIndent trimMargin toString", keeps},
    {"format formatted", fills_conversions},
    {"concat plus", joins},
    {"append", appends},
    {"appendLine", appends_line},
    {"replace replaceAll replaceFirst", replaces},
};

constexpr StringForm go_strings[] = {
    {"\"", "\"", escapes},
    {"`", "`", many_lines},
    {"'", "'", escapes},
};
constexpr StringFunction go_functions[] = {
    {"TrimSpace", keeps},
    {"Sprintf", fills_conversions},
};
constexpr StringFunction go_methods[] = {
    {"WriteString", appends},
};

constexpr StringForm rust_strings[] = {
    {"\"", "\"", escapes | many_lines},
    {"r", "\"", many_lines, hashes},
    {"br", "\"", many_lines, hashes},
    {"'", "'", escapes, character},
};
constexpr StringFunction rust_functions[] = {
    {"from indoc!", keeps},
    {"format! formatdoc!", fills_fields},
    {"concat!", joins},
};
constexpr StringFunction rust_methods[] = {
    {"to_string to_owned into trim as_str", keeps},
    {"push_str", appends},
    {"replace", replaces},
};

// The holes of `$$"""` are those of Mustache, which any text may have.
constexpr StringForm csharp_strings[] = {
    {R"(""")", R"(""")", many_lines},
    {"\"", "\"", escapes},
    {R"($""")", R"(""")", many_lines | brace_holes},
    {"$\"", "\"", escapes | brace_holes},
    {R"($$""")", R"(""")", many_lines},
    {"@\"", "\"", many_lines | doubled_quotes},
    {"$@\"", "\"", many_lines | doubled_quotes | brace_holes},
    {"'", "'", escapes},
};
constexpr StringPrefix csharp_prefixes[] = {{"@$", "$@"}};
constexpr StringFunction csharp_functions[] = {
    {"StringBuilder", keeps},
    {"Format", fills_fields},
    {"Concat", joins},
    {"Join", joins_with_first},
};
constexpr StringFunction csharp_methods[] = {
    {"Trim ToString", keeps},
    {"Append", appends},
    {"AppendLine", appends_line},
    {"AppendFormat", appends_fields},
    {"Replace", replaces},
};

constexpr std::uint32_t ruby_text = escapes | loose_escapes | space_escape | many_lines | hash_holes;
constexpr StringForm ruby_strings[] = {
    {"\"", "\"", ruby_text},
    {"'", "'", quote_escapes | many_lines},
    {"`", "`", ruby_text},
    {"<<", "'", many_lines, label},
    {"<<", "", ruby_text, label},
    {"%q", "", quote_escapes | many_lines, any_mark},
    {"%w", "", quote_escapes | many_lines, any_mark},
    {"%r", "", raw_escapes | many_lines, any_mark},
    {"%Q", "", ruby_text, any_mark},
    {"%", "", ruby_text, any_mark},
};
constexpr StringFunction ruby_functions[] = {
    {"format sprintf", fills_conversions},
};
constexpr StringFunction ruby_methods[] = {
    {"strip chomp freeze dup squish strip_heredoc", keeps},
    {"concat", appends},
    {"sub gsub sub! gsub!", replaces},
};

constexpr std::uint32_t php_text = escapes | strict_escapes | many_lines | any_dollar | member_holes;
constexpr StringForm php_strings[] = {
    {"\"", "\"", php_text},
    {"'", "'", quote_escapes | many_lines},
    {"<<<", "'", many_lines, label},
    {"<<<", "", php_text, label},
};
constexpr StringFunction php_functions[] = {
    {"trim", keeps},
    {"sprintf vsprintf", fills_conversions},
    {"implode join", joins_with_first},
    {"str_replace", replaces},
};

constexpr std::uint32_t shell_text = quote_escapes | many_lines | any_dollar | command_holes;
constexpr StringForm shell_strings[] = {
    {"\"", "\"", shell_text},
    {"'", "'", many_lines},
    {"$'", "'", escapes | many_lines},
    {"<<", "'\"\\", many_lines, label},
    {"<<", "", shell_text, label},
};

constexpr StringForm xpath_strings[] = {
    {"\"", "\"", many_lines | doubled_quotes},
    {"'", "'", many_lines | doubled_quotes},
};
constexpr StringFunction xpath_functions[] = {
    {"normalize-space", keeps},
    {"concat", joins},
};

constexpr Language languages[] = {
    {.extensions = "py pyw", .names = "python python3 ipython", .edition = rules::Edition::first,
     .traits = indented_blocks | docstrings | joins_neighbours | percent_operator,
     .line_comments = "#", .comment_open = "",
     .strings = python_strings, .prefixes = python_prefixes,
     .functions = python_functions, .methods = python_methods},
    {.extensions = "js mjs cjs jsx ts mts cts tsx",
     .names = "javascript typescript javascriptreact typescriptreact",
     .edition = rules::Edition::first, .traits = regex_literals | markup | query_builder,
     .strings = javascript_strings, .functions = javascript_functions, .methods = javascript_methods},
    {.extensions = "java", .edition = rules::Edition::first,
     .strings = java_strings, .functions = java_functions, .methods = java_methods},
    {.extensions = "r", .edition = rules::Edition::first,
     .line_comments = "#", .comment_open = "", .name_marks = ".",
     .strings = r_strings, .functions = r_functions},
    {.extensions = "scala sc", .strings = scala_strings, .prefixes = scala_prefixes,
     .functions = java_functions, .methods = jvm_methods},
    {.extensions = "kt kts", .names = "kotlin",
     .strings = kotlin_strings, .functions = java_functions, .methods = jvm_methods},
    {.extensions = "groovy", .traits = regex_literals, .adding = "+= <<",
     .strings = groovy_strings, .functions = java_functions, .methods = jvm_methods},
    {.extensions = "go", .names = "golang",
     .strings = go_strings, .functions = go_functions, .methods = go_methods},
    {.extensions = "rs", .names = "rust", .name_marks = "!",
     .strings = rust_strings, .functions = rust_functions, .methods = rust_methods},
    {.extensions = "cs csx", .names = "csharp", .name_marks = "@",
     .strings = csharp_strings, .prefixes = csharp_prefixes,
     .functions = csharp_functions, .methods = csharp_methods},
    {.extensions = "rb rake", .names = "ruby",
     .traits = regex_literals | indented_blocks | joins_neighbours | percent_operator,
     .line_comments = "#", .comment_open = "=begin", .comment_close = "\n=end",
     .name_marks = "@?!", .adding = "+= <<",
     .strings = ruby_strings, .functions = ruby_functions, .methods = ruby_methods},
    {.extensions = "php phtml", .traits = within_page, .line_comments = "// #",
     .name_marks = "\\", .joining = ".", .adding = ".=", .selecting = "->",
     .strings = php_strings, .functions = php_functions},
    {.extensions = "sh bash zsh", .names = "shell shellscript",
     .traits = indented_blocks | command_words, .line_comments = "#", .comment_open = "",
     .joining = "", .selecting = "", .strings = shell_strings},
    {.extensions = "xq xqy xqm xquery", .names = "xpath",
     .line_comments = "", .comment_open = "(:", .comment_close = ":)",
     .name_marks = "-", .joining = "||", .strings = xpath_strings, .functions = xpath_functions},
};
// clang-format on

}  // namespace

const Language* language_named(std::string_view extension) {
  for (const Language& language : languages) {
    if (is_among(extension, language.extensions)) return &language;
  }
  return nullptr;
}

const Language* language_called(std::string_view name) {
  for (const Language& language : languages) {
    if (is_among(name, language.names)) return &language;
  }
  return language_named(name);
}

}  // namespace sparqlens::sources
