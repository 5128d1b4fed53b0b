#pragma once

// From what the commands find to the text of figures.

#include "output/figures/tree_panel.hpp"
#include "properties/ground/ground.hpp"
#include "properties/repair/repairer.hpp"

namespace pg::figures {

enum class Format { svg, latex };

struct Settings {
  Format format = Format::svg;
  FeatureChoice features = {};
  bool has_key = true;  ///< and headings
  std::uint64_t limit = default_instance_limit;
};

/// Which tree a figure is of.
struct Subject {
  std::string file;
  std::string id;

  /// Among the best parses or repairs, from 1; 0 where only one is asked for.
  std::size_t rank = 0;
};

/// A finished figure.
struct Drawing {
  Subject subject;
  std::string text;
  FeatureNames features;  ///< those that it shows
  bool is_too_large = false;
};

Drawing drawing_of(const Subject& subject, std::vector<Panel> panels, const Settings& settings);

/// Each thread needs its own. Trees must have been read with every feature.
class Illustrator {
 public:
  Illustrator(const CompiledGrammar& compiled, const Settings& settings)
      : settings_(settings), panels_(compiled, settings.features, settings.limit) {}

  Drawing draw(const Subject& subject, const Tree& tree);

  /// The tree beside each of its repairs, or alone if it has none. They get ranks if `subject` has.
  std::vector<Drawing> draw(Subject subject, const Tree& tree, const Repairs& repairs);

  /// The tree beside its fully specified model.
  Drawing draw(const Subject& subject, const Tree& tree, const Grounding& grounding);

 private:
  Panel headed_panel(std::string_view name, const Tree& tree, Emphases emphases = {});
  std::vector<Panel> repair_panels(EditableTree edited, const std::vector<Edit>& edits);
  Drawing finish(const Subject& subject, std::vector<Panel> panels) const {
    return drawing_of(subject, std::move(panels), settings_);
  }

  Settings settings_;
  PanelMaker panels_;
};

}  // namespace pg::figures
