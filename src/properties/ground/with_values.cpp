#include <map>
#include <memory>

#include "properties/ground/ground.hpp"

namespace pg {

Tree with_values(const Tree& source, const std::vector<GroundValue>& values) {
  std::map<NodeId, Avm> changed;
  for (const auto& [node, feature, atom] : values) {
    changed.try_emplace(node, source.label(node)).first->second.set(feature, {atom});
  }
  const auto table = std::make_shared<LabelTable>();
  TreeBuilder builder;
  builder.start(table, source.from_dependencies());
  builder.copy(source, [&](NodeId node) {
    const auto entry = changed.find(node);
    return std::optional(
        table->intern(entry == changed.end() ? source.label(node) : entry->second));
  });
  return builder.tree();
}

}  // namespace pg
