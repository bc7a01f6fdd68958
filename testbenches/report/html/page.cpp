#include "advsim/testbenches/report/html/page.hpp"

#include <array>

namespace advsim::html {

namespace {

constexpr const char* page_start = R"(<!DOCTYPE html>
<html lang=en>
<meta charset=utf-8>
<meta http-equiv=Content-Security-Policy content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'">
<meta name=viewport content="width=device-width, initial-scale=1">
<link rel=icon href="data:,">
<style>
:root { color-scheme: light dark; --page: #fff; --panel: #f4f6f8; --rule: #d5dae0; --ink: #1b2026;
  --dim: #59636e; --good: #17753a; --warn: #8f5c00; --bad: #c2242e; --info: #0b62c4; }
@media (prefers-color-scheme: dark) {
  :root { --page: #12161b; --panel: #1c222a; --rule: #353e49; --ink: #e3e8ee; --dim: #9aa5b1;
    --good: #52c878; --warn: #e5b042; --bad: #ff7b77; --info: #6cb2ff; } }
.plain { --tone: var(--dim); } .good { --tone: var(--good); } .warn { --tone: var(--warn); }
.bad { --tone: var(--bad); } .info { --tone: var(--info); }
* { box-sizing: border-box; }
body { max-width: 76rem; margin: 0 auto; padding: 1rem 1rem 3rem; background: var(--page);
  color: var(--ink); font: 15px/1.45 system-ui, sans-serif; overflow-wrap: anywhere; }
h1 { font-size: 1.5rem; margin: 0; } h1 b { color: var(--tone); margin-right: .3em; }
h2 { font-size: 1.15rem; margin: 2rem 0 .7rem; padding-bottom: .2rem;
  border-bottom: 1px solid var(--rule); }
h3 { font-size: 1rem; margin: .9rem 0 .4rem; } .card h3 { margin: 0; }
p { margin: .4rem 0; } a { color: var(--info); }
header, .card { background: var(--panel); border-left: 5px solid var(--tone); border-radius: 4px;
  padding: .6rem .9rem; margin-bottom: .6rem; }
header { padding: 1rem 1.1rem; } #why { font-size: 1.08rem; }
nav, .files { display: flex; flex-wrap: wrap; gap: .2rem 1.2rem; }
.text { white-space: pre-wrap; } .dim, figcaption { color: var(--dim); }
pre, code, .mono { font: 13px/1.45 ui-monospace, "DejaVu Sans Mono", monospace; }
pre { white-space: pre-wrap; margin: .5rem 0; }
.command { user-select: all; background: var(--page); border: 1px solid var(--rule);
  border-radius: 4px; padding: .4rem .6rem; margin-bottom: .2rem; }
.badge { color: var(--tone); border: 1px solid; border-radius: 1em; padding: 0 .6em;
  font-size: .8rem; font-weight: 600; white-space: nowrap; }
summary { cursor: pointer; color: var(--info); margin: .4rem 0; }
.scroll { overflow: auto; } .log .scroll { max-height: 32rem; }
table { border-collapse: collapse; }
th, td { text-align: left; vertical-align: baseline; padding: .25rem .6rem; white-space: nowrap;
  border-bottom: 1px solid var(--rule); }
th { color: var(--dim); font-size: .85rem; background: var(--page); position: sticky; top: 0; }
td.wide { white-space: pre-wrap; width: 100%; min-width: 11rem; }
td.wrap { white-space: pre-wrap; min-width: 16rem; }
.n { text-align: right; font-variant-numeric: tabular-nums; }
tr.bad td { color: var(--bad); }
figure { margin: 0; min-width: 0; } figcaption { font-size: .87rem; margin: .2rem 0 .6rem; }
img, svg { display: block; width: 100%; } img { outline: 1px solid var(--rule); }
.row { display: flex; flex-wrap: wrap; gap: .4rem 1rem; align-items: flex-start; }
.row > * { flex: 1 1 17rem; min-width: 0; }
.row > .large { flex: 2.1 1 30rem; max-width: 48rem; } .row > .small { max-width: 26rem; }
.strip { display: grid; grid-template-columns: repeat(2, minmax(0, 12rem)); gap: 0 1rem; }
.lanes { display: grid; grid-template-columns: max-content 1fr; gap: 3px .7rem; font-size: .87rem; }
.lanes svg { height: 22px; background: var(--panel); overflow: visible; }
.lanes rect { fill: var(--tone); stroke: var(--tone); stroke-width: 1.5; fill-opacity: .45; }
.lanes line { stroke: var(--rule); } .lanes .axis { background: none; }
.lanes text { fill: var(--dim); font-size: 12px; }
.scope { background: #0b1210; border-radius: 4px; fill: none; stroke-linejoin: round; }
.scope text { fill: #b5c2bc; font-size: 13px; } .scope .grid { stroke: #2f3d38; }
.scope .mark { stroke: #c9a55a; } .scope text.mark { stroke: none; fill: #e0bd70; }
.scope .trace { stroke: #5cf59a; stroke-width: 1.1; } .scope .faint { opacity: .2; }
.scope .dwell { stroke: #c8ffdd; stroke-width: 3.5; stroke-linecap: round; }
@media (max-width: 36rem) {
  .scope.wave text { font-size: 17px; } .wave .trace { stroke-width: 2; } }
</style>
)";

}  // namespace

std::string_view to_string(Tone tone) {
  constexpr std::array names{"plain", "info", "good", "warn", "bad"};
  return names.at(static_cast<std::size_t>(tone));
}

Markup badge(Tone tone, std::string_view text) {
  return Markup("<span class='badge {}'>{}</span>", to_string(tone), text);
}

Markup command_box(std::string_view text) {
  return text.empty() ? Markup() : Markup("<pre class=command>{}</pre>", text);
}

void Page::section(std::string_view id, std::string_view title, const Markup& body) {
  if (body.empty()) return;
  contents_.add("<a href='#{}'>{}</a>", id, title);
  sections_.add("<section id={}><h2>{}</h2>\n{}</section>\n", id, title, body);
}

std::string Page::str() const {
  const Markup rest(
      "<title>{1}: {2}</title>\n<header class={0}><h1><b id=verdict>{1}</b> <span id=title>{2}"
      "</span></h1>\n<p id=why class=text>{3}</p>\n{4}</header>\n<nav>{5}</nav>\n{6}</html>\n",
      to_string(heading_.tone), heading_.verdict, clipped(heading_.title, 1000),
      clipped(heading_.why, 4000), heading_.more, contents_, sections_);
  return page_start + rest.str();
}

}  // namespace advsim::html
