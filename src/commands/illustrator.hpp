#pragma once

// Judges trees and their repairs, and has figures drawn of them.

#include "output/figures/drawing.hpp"
#include "properties/ground/ground.hpp"
#include "properties/repair/repairer.hpp"

namespace pg::figures {

/// Each thread needs its own. Trees must have been read with every feature.
class Illustrator {
 public:
  Illustrator(const Grammar& grammar, const Settings& settings)
      : settings_(settings), judge_(grammar.make_judge()), panels_(grammar, settings.features) {}

  Drawing draw(const Subject& subject, const Tree& tree);

  /// The tree beside each of its repairs, or alone if it has none. They get ranks if `subject` has.
  std::vector<Drawing> draw(Subject subject, const Tree& tree, const Repairs& repairs);

  /// The tree beside its fully specified model.
  Drawing draw(const Subject& subject, const Tree& tree, const Grounding& grounding);

 private:
  Panel panel_of(const Tree& tree, Emphases emphases = {});
  Panel headed_panel(std::string_view name, const Tree& tree, Emphases emphases = {});
  std::vector<Panel> repair_panels(EditableTree edited, const std::vector<Edit>& edits);
  Drawing finish(const Subject& subject, std::vector<Panel> panels) const {
    return drawing_of(subject, std::move(panels), settings_);
  }

  Settings settings_;
  std::unique_ptr<Judge> judge_;
  PanelMaker panels_;
};

}  // namespace pg::figures
