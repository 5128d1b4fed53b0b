#pragma once

#include <span>
#include <string>
#include <vector>

#include "analysis/regress/recording.hpp"
#include "output/json.hpp"
#include "output/report/overview.hpp"
#include "output/report/tree_view.hpp"
#include "support/string_index.hpp"

namespace pg::report {

/// The page's trees as JSON, with the tables of what they share.
class TreeList {
 public:
  /// `constraints` are those of a baseline. An audit has no histogram, and so no `bars`.
  explicit TreeList(std::span<const Constraint> constraints, std::vector<Histogram::Bar> bars = {});

  void add(const KeptTree& kept, const TreeView& view);

  /// Gives the page's data its trees, its tables and the start of a baseline.
  void add_to(Json& data) const;

 private:
  /// Distinct JSON values, numbered from 0.
  struct Table {
    std::uint32_t number_of(const Json& value);

    StringIndex index;
    std::vector<Json> values;
  };

  Json json_of(const JudgedView& view, bool may_be_accepted);
  Json json_of(const RepairedView& repair);

  std::vector<Histogram::Bar> bars_;
  RecordingWriter baseline_;
  Json signatures_;
  std::vector<std::string> trees_;
  Table files_;
  Table words_;
  Table labels_;
  Table locals_;
};

}  // namespace pg::report
