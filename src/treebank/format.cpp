#include "treebank/format.hpp"

#include <array>

#include "text/spelling.hpp"
#include "text/strings.hpp"
#include "treebank/brackets/brackets.hpp"
#include "treebank/lines/conllu.hpp"
#include "treebank/lines/negra.hpp"
#include "treebank/xml/xml.hpp"

namespace pg {

std::span<const TreebankFormat> treebank_formats() {
  static constexpr std::array<TreebankFormat, 7> formats{{
      {"brackets", make_bracket_splitter, make_bracket_parser},
      {"psd", make_bracket_splitter, make_psd_parser},
      {"conllu", make_conllu_splitter, make_conllu_parser},
      {"tiger", make_tiger_splitter, make_tiger_parser},
      {"export", make_negra_splitter, make_negra_parser},
      {"alpino", make_alpino_splitter, make_alpino_parser},
      {"lowfat", make_lowfat_splitter, make_lowfat_parser},
  }};
  return formats;
}

const TreebankFormat& treebank_format(std::string_view name) {
  std::vector<std::string> names;
  for (const TreebankFormat& format : treebank_formats()) {
    if (format.name == name) {
      return format;
    }
    names.emplace_back(format.name);
  }
  throw Error("unknown treebank format " + quote(name),
              suggest(name, names, "the formats are " + list_in_words(names, "and")));
}

}  // namespace pg
