#include "model/edit.hpp"

#include <algorithm>

#include "support/diagnostic.hpp"
#include "support/spelling.hpp"
#include "support/strings.hpp"

namespace pg {

EditKinds EditKinds::parse(std::string_view list) {
  EditKinds parsed;
  for (const std::string_view part : split(list, ',')) {
    const std::string_view name = trim(part);
    const auto* const known = std::ranges::find(edit_names, name);
    if (known != edit_names.end()) {
      parsed.kinds_.set(static_cast<std::size_t>(known - edit_names.begin()));
    } else if (name == "all") {
      parsed.kinds_.set();
    } else if (name == "tree") {
      parsed.kinds_ |= parse("relabel,feature,wrap,unwrap,move").kinds_;
    } else {
      std::vector<std::string> names(edit_names.begin(), edit_names.end());
      names.insert(names.end(), {"tree", "all"});
      throw Error("--edits has no edit called " + quote(name),
                  suggest(name, names, "it takes " + list_in_words(names, "or")));
    }
  }
  return parsed;
}

}  // namespace pg
