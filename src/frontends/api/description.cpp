#include "propgram/description.hpp"

#include <variant>

#include "frontends/api/errors.hpp"
#include "model/read_description.hpp"
#include "model/write_description.hpp"

namespace propgram {

struct Description::Data {
  std::variant<pg::Description, pg::Inconsistency> value;

  /// Null for the inconsistent description.
  const pg::Description* consistent() const { return std::get_if<pg::Description>(&value); }
};

Description::Description() : Description(Data{}) {}

Description::Description(Data data) : data_(std::make_shared<const Data>(std::move(data))) {}

Description Description::parse(const std::string& text) {
  return Description({with_public_errors([&] { return pg::read_description(text); })});
}

Description Description::from_avm(const Avm& avm) {
  pg::Avm label;
  for (const auto& [feature, atoms] : avm) {
    if (atoms.empty()) {
      throw to_public(pg::Error(feature + " has no atom"));
    }
    for (const std::string& atom : atoms) {
      label.add(feature, atom);
    }
  }
  return Description({with_public_errors([&] { return pg::description_of(label); })});
}

Description::Avm Description::to_avm() const {
  if (data_->consistent() == nullptr) {
    throw to_public(pg::Error("the inconsistent description is no AVM"));
  }
  const pg::Avm label = with_public_errors([&] { return pg::avm_of(*data_->consistent()); });
  Avm avm;
  for (const auto& [feature, value] : label.entries()) {
    avm[feature].insert(value.atoms().begin(), value.atoms().end());
  }
  return avm;
}

std::optional<Clash> Description::clash() const {
  const auto* cause = std::get_if<pg::Inconsistency>(&data_->value);
  if (cause == nullptr) {
    return std::nullopt;
  }
  Clash clash{{}, pg::matrix_text(cause->left), pg::matrix_text(cause->right)};
  for (const pg::Symbol feature : cause->path) {
    clash.path.push_back(feature.name());
  }
  return clash;
}

bool Description::subsumes(const Description& other) const {
  const pg::Description* general = data_->consistent();
  const pg::Description* specific = other.data_->consistent();
  return specific == nullptr || (general != nullptr && pg::subsumes(*general, *specific));
}

Description Description::unify(const Description& other) const {
  const pg::Description* left = data_->consistent();
  const pg::Description* right = other.data_->consistent();
  if (left == nullptr || right == nullptr) {
    return left == nullptr ? *this : other;
  }
  return Description({pg::unify(*left, *right)});
}

Description Description::generalize(const Description& other) const {
  const pg::Description* left = data_->consistent();
  const pg::Description* right = other.data_->consistent();
  if (left == nullptr || right == nullptr) {
    return left == nullptr ? other : *this;
  }
  return Description({pg::generalize(*left, *right)});
}

std::string Description::matrix() const {
  return data_->consistent() != nullptr ? pg::matrix_text(*data_->consistent()) : "⊤";
}

std::vector<std::string> Description::equations() const {
  return data_->consistent() != nullptr ? pg::equations_of(*data_->consistent())
                                        : std::vector{matrix()};
}

bool Description::operator==(const Description& other) const {
  return subsumes(other) && other.subsumes(*this);
}

}  // namespace propgram
