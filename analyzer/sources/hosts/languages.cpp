#include "analyzer/sources/hosts/languages.h"

#include "analyzer/text/tokens.h"

namespace sparqlens::sources {
namespace {

using enum StringForm::Trait;
using enum StringFunction::Effect;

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
    {"r\"", "\"", many_lines | bracketed},
    {"r'", "'", many_lines | bracketed},
};
constexpr StringFunction r_functions[] = {
    {"trimws str_interp", keeps},
    {"sprintf gettextf", fills_conversions},
    {"paste0 str_c", joins},
    {"paste", joins_with_space},
    {"glue str_glue", joins_and_fills},
    {"sub gsub", replaces},
};
// clang-format on

constexpr Language languages[] = {
    {.extensions = "py pyw",
     .names = "python python3 ipython",
     .line_comment = "#",
     .indents_blocks = true,
     .joins_neighbours = true,
     .has_percent_operator = true,
     .strings = python_strings,
     .prefixes = python_prefixes,
     .functions = python_functions,
     .methods = python_methods},
    {.extensions = "js mjs cjs jsx ts mts cts tsx",
     .names = "javascript typescript",
     .line_comment = "//",
     .has_block_comments = true,
     .has_regex_literals = true,
     .strings = javascript_strings,
     .functions = javascript_functions,
     .methods = javascript_methods},
    {.extensions = "java",
     .line_comment = "//",
     .has_block_comments = true,
     .strings = java_strings,
     .functions = java_functions,
     .methods = java_methods},
    {.extensions = "r",
     .line_comment = "#",
     .has_dotted_names = true,
     .strings = r_strings,
     .functions = r_functions},
};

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
