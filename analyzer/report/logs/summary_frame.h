#pragma once

#include <string_view>

// What the summary page has around its content.
namespace sparqlens::report {

inline constexpr std::string_view page_start = R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>SPARQL log summary</title>
<style>
:root { color-scheme: light dark; --page: #f5f6f8; --card: #fff; --ink: #1c2330; --soft: #596273;
  --line: #e1e4ea; --good: #1b8a6b; --plain: #3572c6; --bad: #cf5b1d; --other: #8e62c0;
  --fourth: #b8920b; --open: #939aa7; }
@media (prefers-color-scheme: dark) {
  :root { --page: #14171c; --card: #1e232b; --ink: #e6e9ef; --soft: #a3acbb; --line: #323945; } }
* { box-sizing: border-box; }
body { margin: 0 auto; padding: 1.5rem 1rem 3rem; max-width: 76rem; background: var(--page);
  color: var(--ink); font: 15px/1.45 system-ui, sans-serif; }
h1, h3, p, dl, dd { margin: 0; }
h2 { margin: 2rem 0 .6rem; }
a { color: inherit; }
nav { margin-top: 1rem; display: flex; flex-wrap: wrap; gap: .3rem 1.2rem; }
p, dt, th, footer { color: var(--soft); }
footer { margin-top: 2rem; }
.warning { margin: 1rem 0; padding: .6rem 1rem; border: 2px solid var(--bad); color: var(--ink); }
.totals, .cards { display: grid; gap: 1rem; align-items: start; margin-top: 1rem; }
.totals { grid-template-columns: repeat(auto-fit, minmax(9rem, 1fr)); }
.cards { grid-template-columns: repeat(auto-fill, minmax(min(30rem, 100%), 1fr)); }
.totals div, article { padding: .9rem 1rem; background: var(--card); border: 1px solid var(--line);
  border-radius: .5rem; min-width: 0; }
dd { font-size: 1.7rem; font-weight: 600; }
.stack { display: grid; grid-template-columns: 4rem 1fr; gap: .25rem 0; margin: .7rem 0 .3rem;
  align-items: center; font-size: .8rem; color: var(--soft); }
svg { display: block; width: 100%; height: 1.1rem; background: var(--line); border-radius: 2px; }
tbody svg { height: .35rem; margin-top: .2rem; }
rect { fill: var(--colour); }
.key { display: inline-block; width: .7em; height: .7em; margin-right: .45em;
  background: var(--colour); border-radius: 2px; }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: .3rem 0 .3rem .7rem; text-align: right; white-space: nowrap; font-weight: 400; }
thead th { font-size: .8rem; }
tbody tr { border-top: 1px solid var(--line); }
tbody th { width: 100%; padding-left: 0; text-align: left; white-space: normal;
  overflow-wrap: anywhere; color: var(--ink); }
summary { cursor: pointer; padding-top: .4rem; color: var(--soft); }
h4 { margin: .8rem 0 0; overflow-wrap: anywhere; }
pre { margin: .4rem 0; padding: .6rem; max-height: 18rem; overflow: auto; background: var(--page);
  border-radius: .3rem; font-size: .8rem; white-space: pre-wrap; overflow-wrap: anywhere; tab-size: 2; }
.templates { margin: .6rem 0 0; padding: 0; list-style: none; }
.templates li { display: grid; grid-template-columns: minmax(0, 2fr) minmax(0, 3fr); gap: .3rem 1.2rem;
  padding: .7rem 0; border-top: 1px solid var(--line); }
.templates svg { height: .35rem; margin: .2rem 0 .4rem; }
.templates pre { margin: 0; max-height: 9.5rem; }
.templates b { margin-right: .3rem; font-size: 1.2rem; color: var(--ink); }
.templates p { display: flex; flex-wrap: wrap; align-items: baseline; gap: 0 .3rem; }
.templates code { margin-left: auto; font-size: .75rem; }
.cause { margin-top: .3rem; color: var(--ink); overflow-wrap: anywhere; }
.trait { display: inline-block; margin: 0 .15rem .2rem 0; padding: 0 .5rem; border-radius: .7rem;
  border: 1px solid var(--colour); font-size: .8rem; color: var(--ink); overflow-wrap: anywhere; }
.finding { border-radius: .2rem; border-color: var(--line); background: var(--page); }
.lead { margin: 1rem 0 0; padding-left: 1.2rem; }
.wide { grid-column: 1 / -1; }
.against { table-layout: fixed; }
.against thead th { text-align: left; }
.against thead td, .against tbody th { width: 26%; }
.split { display: flex; overflow: hidden; border-radius: 2px; font-size: .75rem; line-height: 1.2rem; }
.split span { min-width: 0; height: 1.2rem; overflow: hidden; text-align: center; color: #fff;
  background: var(--colour); }
.legend { display: flex; flex-wrap: wrap; gap: 0 1rem; margin: .3rem 0; font-size: .8rem; }
@media (max-width: 50rem) { .templates li { grid-template-columns: minmax(0, 1fr); } }
</style>
</head>
<body>
<h1>SPARQL log summary</h1>
)";

inline constexpr std::string_view page_end = R"(<footer>
<p><b>finite</b>: some engine always halts with the result. <b>eventual</b>: none always halts, but
one gives every row in time and never a wrong one. <b>not-eventual</b>: neither.
Queries are distinct if their texts differ. They share a <b>template</b> if they differ only in
layout, prefixes, names of variables, and constants other than predicates and classes.
Written by sparqlens.</p>
</footer>
</body>
</html>
)";

}  // namespace sparqlens::report
