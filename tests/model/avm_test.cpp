#include "model/avm.hpp"

#include "helpers/catch.hpp"

namespace pg::test {
namespace {

Avm avm_of(const std::vector<Avm::Entry>& entries) {
  Avm avm;
  for (const Avm::Entry& entry : entries) {
    avm.set(entry.feature, entry.value);
  }
  return avm;
}

TEST_CASE("values are sets that inclusion orders") {
  const Value both{"sg", "pl", "sg"};
  CHECK(both.text() == "pl|sg");
  CHECK(Value{"sg"}.is_subset_of(both));
  CHECK_FALSE(both.is_subset_of({"sg"}));
  CHECK(meet(both, {"pl", "du"}) == Value{"pl"});
  CHECK(meet(both, {"du"}).empty());
}

TEST_CASE("unification narrows each feature and fails on a clash") {
  const Avm noun = avm_of({{"cat", {"N"}}, {"num", {"sg", "pl"}}});
  CHECK(unify(noun, avm_of({{"num", {"pl"}}, {"pers", {"3"}}})).value().text() ==
        "N[num=pl,pers=3]");
  CHECK_FALSE(unify(noun, avm_of({{"cat", {"V"}}, {"num", {"pl"}}})));
}

TEST_CASE("tags unify if they share one and are not narrowed") {
  const Avm tagged = avm_of({{"func", {"LOC", "CLR"}}});
  CHECK(unify(tagged, avm_of({{"func", {"LOC", "TMP"}}})) == tagged);
  CHECK_FALSE(unify(tagged, avm_of({{"func", {"TMP"}}})));
}

TEST_CASE("keys differ whenever labels do") {
  const std::string key = avm_of({{"f", {"a", "b"}}}).key();
  CHECK(key == avm_of({{"f", {"b", "a"}}}).key());
  CHECK(key != avm_of({{"f", {"a|b"}}}).key());
  CHECK(key != avm_of({{"f", {"a1:b"}}}).key());
  CHECK(key != avm_of({{"f", {"ab"}}}).key());
}

}  // namespace
}  // namespace pg::test
