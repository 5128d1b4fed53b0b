// The only file that uses Eigen, which is slow to compile. Eigen 3.4 has no solver with bounds, so
// it does the factorizations of one.

#include "analysis/fit/regression.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include <Eigen/Cholesky>

namespace pg::fit {
namespace {

using Matrix = Eigen::MatrixXd;
using Vector = Eigen::VectorXd;

/// Half of w'Aw, less b'w.
struct Quadratic {
  explicit Quadratic(std::size_t size)
      : a(Matrix::Zero(static_cast<Eigen::Index>(size), static_cast<Eigen::Index>(size))),
        b(Vector::Zero(a.rows())) {}

  /// Fills only the lower half of A.
  void add(const std::vector<Term>& terms, double curvature, double slope) {
    for (auto one = terms.begin(); one != terms.end(); ++one) {
      b(one->property) += slope * one->violations;
      for (auto other = one; other != terms.end(); ++other) {
        a(other->property, one->property) += curvature * one->violations * other->violations;
      }
    }
  }

  void mirror() {
    for (Eigen::Index one = 0; one < a.rows(); ++one) {
      for (Eigen::Index other = 0; other < one; ++other) {
        a(other, one) = a(one, other);
      }
    }
  }

  Matrix a;
  Vector b;
};

/// The minimum, if only the listed weights may differ from 0.
Vector minimum_over(const Quadratic& problem, const std::vector<Eigen::Index>& free) {
  const Matrix a = problem.a(free, free);
  const Vector b = problem.b(free);
  const Vector solved = a.llt().solve(b);
  Vector weights = Vector::Zero(problem.b.size());
  weights(free) = solved;
  return weights;
}

/// By block principal pivoting (Júdice and Pires, 1994). A must be positive definite.
std::vector<double> nonnegative_minimum(const Quadratic& problem, const std::vector<double>& near) {
  const Eigen::Index size = problem.b.size();
  const double noise = 1e-10 * problem.b.lpNorm<Eigen::Infinity>();
  std::vector<Eigen::Index> free;
  for (Eigen::Index index = 0; index < size; ++index) {
    if (near[static_cast<std::size_t>(index)] > 0) {
      free.push_back(index);
    }
  }
  std::size_t fewest_wrong = SIZE_MAX;
  int chances = 0;
  Vector weights;
  // In exact arithmetic it ends by itself, and in a few rounds.
  for (Eigen::Index round = 0; round < 100 + 10 * size; ++round) {
    weights = minimum_over(problem, free);
    const Vector gradient = problem.a * weights - problem.b;
    std::vector<Eigen::Index> wrong;
    for (Eigen::Index index = 0; index < size; ++index) {
      if (std::ranges::binary_search(free, index) ? weights(index) < 0 : gradient(index) < -noise) {
        wrong.push_back(index);
      }
    }
    if (wrong.empty()) {
      break;
    }
    // Exchanging them all may go in circles, and exchanging only the last cannot.
    chances = wrong.size() < fewest_wrong ? 3 : chances - 1;
    fewest_wrong = std::min(fewest_wrong, wrong.size());
    if (chances < 0) {
      wrong = {wrong.back()};
    }
    std::vector<Eigen::Index> exchanged;
    std::ranges::set_symmetric_difference(free, wrong, std::back_inserter(exchanged));
    free = std::move(exchanged);
  }
  weights = weights.cwiseMax(0);
  return {weights.begin(), weights.end()};
}

/// The sum of squared errors, with the constant that is best for the weights.
struct LeastSquares : Quadratic {
  LeastSquares(const Observations& observations, const std::vector<double>& copies)
      : Quadratic(observations.properties), means(Vector::Zero(b.size())) {
    double total = 0;
    for (std::size_t index = 0; index < copies.size(); ++index) {
      const double count = copies[index] * observations.all[index].ratings;
      total += count;
      mean_rating += count * observations.all[index].rating;
    }
    mean_rating /= total;
    for (std::size_t index = 0; index < copies.size(); ++index) {
      if (const Observation& one = observations.all[index]; copies[index] > 0) {
        const double count = copies[index] * one.ratings;
        add(one.terms, count, count * (mean_rating - one.rating));
        for (const Term& term : one.terms) {
          means(term.property) += count * term.violations / total;
        }
      }
    }
    mirror();
    uncentred = a.diagonal();
    if (observations.kind == Judgements::ratings) {
      a -= total * means * means.transpose();
    }
  }

  Vector means;      ///< of the violations
  Vector uncentred;  ///< the diagonal of A before they are taken off, which gives its scale
  double mean_rating = 0;
};

Model regress_ratings(const Observations& observations, const std::vector<double>& copies,
                      const Model& near) {
  // Too small to show in a weight. Confounded properties then share theirs evenly.
  constexpr double ridge = 1e-9;
  LeastSquares problem(observations, copies);
  problem.a.diagonal().array() += ridge * (problem.uncentred.array() + 1);
  Model model{nonnegative_minimum(problem, near.weights), problem.mean_rating};
  for (Eigen::Index index = 0; index < problem.means.size(); ++index) {
    model.constant += problem.means(index) * model.weights[static_cast<std::size_t>(index)];
  }
  return model;
}

/// Of a normal prior on each weight. Without one, a property that only bad trees violate would have
/// an infinite weight.
constexpr double prior_variance = 25;

double logistic_loss(const Observations& observations, const std::vector<double>& copies,
                     const std::vector<double>& weights) {
  double loss = 0;
  for (const double weight : weights) {
    loss += weight * weight / (2 * prior_variance);
  }
  for (std::size_t index = 0; index < copies.size(); ++index) {
    if (copies[index] > 0) {
      const double margin = observations.all[index].penalty(weights);
      loss += copies[index] * (std::max(-margin, 0.0) + std::log1p(std::exp(-std::abs(margin))));
    }
  }
  return loss;
}

/// One step of Newton's method.
std::vector<double> newton_step(const Observations& observations, const std::vector<double>& copies,
                                const std::vector<double>& weights) {
  Quadratic problem(observations.properties);
  for (std::size_t index = 0; index < copies.size(); ++index) {
    if (const Observation& one = observations.all[index]; copies[index] > 0) {
      const double margin = one.penalty(weights);
      const double miss = 1 / (1 + std::exp(margin));
      const double curvature = copies[index] * miss * (1 - miss);
      problem.add(one.terms, curvature, curvature * margin + copies[index] * miss);
    }
  }
  problem.mirror();
  problem.a.diagonal().array() += 1 / prior_variance;
  return nonnegative_minimum(problem, weights);
}

Model regress_pairs(const Observations& observations, const std::vector<double>& copies,
                    const Model& near) {
  constexpr int most_steps = 100;
  constexpr int most_halvings = 30;
  constexpr double least_gain = 1e-7;
  std::vector<double> weights = near.weights;
  double loss = logistic_loss(observations, copies, weights);
  for (int step = 0; step < most_steps; ++step) {
    std::vector<double> next = newton_step(observations, copies, weights);
    double next_loss = logistic_loss(observations, copies, next);
    for (int halving = 0; halving < most_halvings && next_loss > loss + least_gain; ++halving) {
      std::ranges::transform(next, weights, next.begin(),
                             [](double far, double old) { return (far + old) / 2; });
      next_loss = logistic_loss(observations, copies, next);
    }
    weights = std::move(next);
    if (std::exchange(loss, next_loss) - next_loss < least_gain) {
      break;
    }
  }
  return {weights};
}

}  // namespace

Model regress(const Observations& observations, const std::vector<double>& copies,
              const Model& near) {
  return observations.kind == Judgements::ratings ? regress_ratings(observations, copies, near)
                                                  : regress_pairs(observations, copies, near);
}

/// With a small ridge r, r times the inverse of A is the projection on the null space of A. It
/// links two properties exactly if some linear dependence involves both.
std::vector<std::vector<std::uint32_t>> confounded_properties(const Observations& observations) {
  constexpr double ridge = 1e-12;
  constexpr double least_link = 1e-4;
  const LeastSquares problem(observations, std::vector<double>(observations.all.size(), 1));
  const Vector scale = problem.uncentred.cwiseSqrt().cwiseInverse();
  Matrix scaled = scale.asDiagonal() * problem.a * scale.asDiagonal();
  scaled.diagonal().array() += ridge;
  const Eigen::LDLT<Matrix> factors(scaled);
  std::vector<std::vector<std::uint32_t>> sets;
  std::vector<bool> is_placed(observations.properties);
  for (std::uint32_t first = 0; first < observations.properties; ++first) {
    std::vector<std::uint32_t> set;
    for (std::vector<std::uint32_t> waiting{first}; !waiting.empty();) {
      Vector unit = Vector::Zero(scale.size());
      unit(waiting.back()) = ridge;
      waiting.pop_back();
      const Vector links = factors.solve(unit);
      for (std::uint32_t other = 0; other < observations.properties; ++other) {
        if (!is_placed[other] && std::abs(links(other)) > least_link) {
          is_placed[other] = true;
          set.push_back(other);
          waiting.push_back(other);
        }
      }
    }
    if (!set.empty()) {
      std::ranges::sort(set);
      sets.push_back(std::move(set));
    }
  }
  return sets;
}

}  // namespace pg::fit
