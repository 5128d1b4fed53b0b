// On its own, since the JSON library is slow to compile.

#include <nlohmann/json.hpp>

#include "support/strings.hpp"
#include "treebank/sentences/pair_reader.hpp"

namespace pg {

void read_json_pair(MinimalPair& pair) {
  const std::string& line = pair.row.text;
  const nlohmann::json object = nlohmann::json::parse(line, nullptr, false);
  const std::string form = R"(each line is {"sentence_good": "...", "sentence_bad": "..."})";
  if (!object.is_object()) {
    pair.fault = {.size = line.size(), .message = "this line is not a JSON object", .help = form};
    return;
  }
  const auto key_for = [&](std::string_view PairNames::*value) {
    for (const PairNames& names : pair_names) {
      if (std::string key(names.*value); object.contains(key)) {
        return key;
      }
    }
    // An object with none of them is taken for BLiMP's.
    return std::string(pair_names[1].*value);
  };
  if (const auto set = object.find(key_for(&PairNames::set));
      set != object.end() && set->is_primitive()) {
    pair.set = set->is_string() ? set->get<std::string>() : set->dump();
  }
  const auto read_cell = [&](const std::string& key, TableCell& cell) {
    const auto value = object.find(key);
    if (value == object.end() || !value->is_string()) {
      pair.fault = {.size = line.size(),
                    .message = "this object has no text named " + quote(key),
                    .help = form};
      return;
    }
    const std::size_t at = line.find(quote(key));
    cell = {value->get<std::string>(), at == npos ? 0 : at + quote(key).size()};
  };
  read_cell(key_for(&PairNames::bad), pair.bad);
  read_cell(key_for(&PairNames::good), pair.good);
}

}  // namespace pg
