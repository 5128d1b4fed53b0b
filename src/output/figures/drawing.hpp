#pragma once

#include <string>
#include <vector>

#include "output/figures/tree_panel.hpp"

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

}  // namespace pg::figures
