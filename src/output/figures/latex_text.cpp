#include "output/figures/latex_text.hpp"

#include <algorithm>
#include <array>
#include <map>

#include <fmt/core.h>

#include "output/figures/glyphs.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg::figures {
namespace {

void append_latex_glyph(std::string& out, char32_t glyph) {
  // In tikz-dependency, `\&` ends a cell. After `\\`, a bracket would start an argument.
  static const std::map<char32_t, std::string_view> commands{{'\\', "\\textbackslash{}"},
                                                             {'{', "\\textbraceleft{}"},
                                                             {'}', "\\textbraceright{}"},
                                                             {'$', "\\$"},
                                                             {'&', "\\symbol{38}"},
                                                             {'#', "\\#"},
                                                             {'%', "\\%"},
                                                             {'_', "\\textunderscore{}"},
                                                             {'^', "\\textasciicircum{}"},
                                                             {'~', "$\\sim$"},
                                                             {'<', "\\textless{}"},
                                                             {'>', "\\textgreater{}"},
                                                             {'|', "\\textbar{}"},
                                                             {'"', "\\textquotedbl{}"},
                                                             {'`', "\\textasciigrave{}"},
                                                             {'[', "{[}"},
                                                             {']', "{]}"},
                                                             {U'×', "$\\times$"},
                                                             {U'…', "\\dots{}"},
                                                             {U'→', "$\\rightarrow$"},
                                                             {U'\u00A0', "~"}};
  if (const auto command = commands.find(glyph); command != commands.end()) {
    out += command->second;
    return;
  }
  // Two of these would join into a dash or a quotation mark.
  if ((glyph == '-' || glyph == '\'' || glyph == ',') && out.ends_with(static_cast<char>(glyph))) {
    out += "\\kern0pt";
  }
  append_utf8(out, glyph);
}

/// Where the stretch that is written from the right, and starts at `begin`, ends.
std::size_t end_of_reversed(const std::u32string& glyphs, std::size_t begin) {
  std::size_t end = begin;
  for (std::size_t at = begin; at < glyphs.size() && glyphs[at] != '"'; ++at) {
    const Direction direction = direction_of(glyphs[at]);
    if (direction == Direction::left_to_right) {
      break;
    }
    const bool is_accent = at == end && glyphs[at] > 0x7F;
    end = direction == Direction::right_to_left || is_accent ? at + 1 : end;
  }
  return end;
}

/// Whether pdfLaTeX has it, in the T1 encoding.
bool is_in_t1(char32_t glyph) {
  constexpr std::u32string_view lacking = U"ĦħĸĿŀŉŦŧſ";
  constexpr std::u32string_view others = U"ȘșȚț–—‘’‚“”„†‡•‹›€";
  return glyph < 0x180 ? lacking.find(glyph) == std::u32string_view::npos
                       : others.find(glyph) != std::u32string_view::npos;
}

struct Script {
  char32_t first;
  char32_t last;
  std::string_view name;   ///< for fontspec, where letters must be shaped
  std::string_view fonts;  ///< that also have Latin letters, the best first
};

constexpr std::string_view broad_fonts = "FreeSerif,Nirmala UI,Arial Unicode MS";
constexpr std::string_view chinese_fonts = "Noto Serif CJK SC,Noto Sans CJK SC,Songti SC,SimSun";

/// The first that has a character of the figure gives the main font.
constexpr std::array<Script, 14> scripts{{
    {0x3040, 0x30FF, "", "Noto Serif CJK JP,Noto Sans CJK JP,Hiragino Mincho ProN,Yu Mincho"},
    {0xAC00, 0xD7AF, "", "Noto Serif CJK KR,Noto Sans CJK KR,AppleMyungjo,Batang"},
    {0x2E80, 0x9FFF, "", chinese_fonts},
    {0x0590, 0x05FF, "Hebrew", "FreeSerif,Times New Roman,DejaVu Sans"},
    {0x0600, 0x077F, "Arabic", "Amiri,Times New Roman,DejaVu Sans"},
    {0x0900, 0x097F, "Devanagari", broad_fonts},
    {0x0980, 0x09FF, "Bengali", broad_fonts},
    {0x0A00, 0x0A7F, "Gurmukhi", broad_fonts},
    {0x0A80, 0x0AFF, "Gujarati", broad_fonts},
    {0x0B80, 0x0BFF, "Tamil", broad_fonts},
    {0x0D00, 0x0D7F, "Malayalam", broad_fonts},
    {0x0E00, 0x0E7F, "Thai", "FreeSerif,Tahoma"},
    {0x0780, 0x1CFF, "", broad_fonts},
    {0, 0x10FFFF, "", "Noto Serif,Times New Roman,DejaVu Serif"},
}};

/// As the main font's script, Hebrew or Arabic would turn every < and ( round.
bool is_reversed(const Script& script) {
  return script.name == "Hebrew" || script.name == "Arabic";
}

/// Gives `command` the first of the script's fonts that is installed.
std::string first_installed(const Script& script, std::string_view command, bool is_shaped) {
  const std::string options = is_shaped ? fmt::format("[Script={}]", script.name) : "";
  const std::vector<std::string_view> fonts = split(script.fonts, ',');
  std::string choice;
  for (const std::string_view font : fonts) {
    choice += fmt::format("\\IfFontExistsTF{{{0}}}{{{1}{{{0}}}{2}}}{{%\n", font, command, options);
  }
  return choice + std::string(fonts.size(), '}') + '\n';
}

/// For the scripts that a figure has, in the order of the table.
std::string font_choice(const std::vector<Script>& used, bool reverses) {
  std::string choice =
      "% These words need XeLaTeX, and a font that has them. The first of these that is installed\n"
      "% is used; if the log says \"Missing character\", put another in its place.\n"
      "\\usepackage{fontspec}\n\\tracinglostchars=2\n";
  const Script& first = used.front();
  choice += first_installed(first, "\\setmainfont", !first.name.empty() && !is_reversed(first));
  choice += reverses ? "\\TeXXeTstate=1\n" : "";
  if (const auto reversed = std::ranges::find_if(used, is_reversed); reversed != used.end()) {
    choice += first_installed(*reversed, "\\newfontfamily\\rtlfont", true);
  }
  return choice;
}

}  // namespace

std::string latex_text(std::string_view text) {
  const std::u32string glyphs = glyphs_of(text);
  std::string out;
  std::size_t reversed_until = 0;
  for (std::size_t at = 0; at < glyphs.size(); ++at) {
    if (at >= reversed_until && direction_of(glyphs[at]) == Direction::right_to_left) {
      reversed_until = end_of_reversed(glyphs, at);
      out += R"({\leavevmode\csname rtlfont\endcsname\beginR{})";
    }
    append_latex_glyph(out, glyphs[at]);
    out += at + 1 == reversed_until ? "\\endR}" : "";
  }
  return out;
}

Typesetting typesetting_for(std::string_view body) {
  std::u32string unusual = glyphs_of(body);
  std::erase_if(unusual, is_in_t1);
  std::vector<Script> used;
  for (const Script& script : scripts) {
    const auto is_in_script = [&](char32_t glyph) {
      return glyph >= script.first && glyph <= script.last;
    };
    if (std::ranges::any_of(unusual, is_in_script)) {
      used.push_back(script);
    }
  }
  if (!used.empty()) {
    return {"xelatex", font_choice(used, contains(body, "\\beginR"))};
  }
  return {"pdflatex",
          "\\usepackage{iftex}\n\\ifPDFTeX\n  \\usepackage[T1]{fontenc}\n"
          "  \\IfFileExists{lmodern.sty}{\\usepackage{lmodern}}{}\n\\fi\n"};
}

}  // namespace pg::figures
