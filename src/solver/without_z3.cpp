// In a build without Z3, these take the place of their definitions in z3/, and say how to get it.

#if !PROPGRAM_Z3

#include "solver/available.hpp"
#include "solver/ground.hpp"
#include "solver/proofs/equivalence.hpp"
#include "solver/proofs/implications.hpp"

namespace pg {

Grounding ground(const Grammar&, const Tree&, const Deadline&) {
  require_z3("--ground");
  return {};
}

Witness find_witness(const Grammar&, const Grammar&, std::size_t, const Deadline&) {
  require_z3("diff with no treebank");
  return {};
}

Implications find_implications(const Grammar&, const std::set<std::size_t>&, std::size_t,
                               const Deadline&) {
  require_z3("a proof about a grammar");
  return {};
}

}  // namespace pg

#endif
