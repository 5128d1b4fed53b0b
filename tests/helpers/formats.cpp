#include "helpers/formats.hpp"

#include <functional>

#include <fmt/core.h>

#include "helpers/reading.hpp"

namespace pg::test {
namespace {

/// The texts for the numbers from 1 to `last`.
std::string for_numbers(std::size_t last, const std::function<std::string(std::size_t)>& text) {
  std::string all;
  for (std::size_t number = 1; number <= last; ++number) {
    all += text(number);
  }
  return all;
}

std::string conllu_word(std::size_t number, std::size_t head) {
  return fmt::format("{}\ta\t_\tN\t_\t_\t{}\tdep\t_\t_\n", number, head);
}

/// Phrase n is over phrase n - 1, and the first is over all the words.
std::string export_chain(std::size_t phrases, std::size_t words) {
  const auto phrase = [&](std::size_t n) {
    return fmt::format("#{}\tNP\t--\t--\t{}\n", 499 + n, n == phrases ? 0 : 500 + n);
  };
  return "#BOS 1\n" + repeated("a\tN\t--\t--\t500\n", words) + for_numbers(phrases, phrase) +
         "#EOS 1\n";
}

std::string tiger_chain(std::size_t phrases, std::size_t words) {
  const auto word = [](std::size_t n) {
    return fmt::format("<t id='t{}' word='a' pos='N'/>\n", n);
  };
  const auto edge = [](std::size_t n) {
    return fmt::format("<edge idref='t{}'/>\n", n);
  };
  const auto phrase = [&](std::size_t n) {
    return fmt::format(
        "<nt id='n{}' cat='NP'>{}</nt>\n", n,
        n == 1 ? for_numbers(words, edge) : fmt::format("<edge idref='n{}'/>", n - 1));
  };
  return "<s><graph><terminals>\n" + for_numbers(words, word) + "</terminals><nonterminals>\n" +
         for_numbers(phrases, phrase) + "</nonterminals></graph></s>\n";
}

/// Some words under a chain of phrases.
std::string chain(const std::string& format, std::size_t phrases, std::size_t words) {
  if (format == "export") {
    return export_chain(phrases, words);
  }
  if (format == "tiger") {
    return tiger_chain(phrases, words);
  }
  if (format == "alpino") {
    const auto word = [](std::size_t n) {
      return fmt::format("<node begin='{}' pt='N' word='a'/>\n", n);
    };
    return "<alpino_ds>" + repeated("<node cat='NP'>\n", phrases) + for_numbers(words, word) +
           repeated("</node>", phrases) + "</alpino_ds>\n";
  }
  if (format == "lowfat") {
    return "<sentence>" + repeated("<wg class='NP'>\n", phrases) +
           repeated("<w class='N'>a</w>\n", words) + repeated("</wg>", phrases) + "</sentence>\n";
  }
  return repeated("(NP ", phrases) + repeated("(N a)", words) + repeated(")", phrases) + '\n';
}

}  // namespace

std::string FormatSample::file(std::size_t sentences) const {
  return opening + repeated(sentence, sentences) + closing;
}

const std::vector<FormatSample>& format_samples() {
  static const std::vector<FormatSample> samples{
      {"brackets", "", "(NP (D le)\n    (N thé))\n", ""},
      {"conllu", "",
       "1\tle\t_\tDET\t_\t_\t2\tdet\t_\t_\n"
       "2\tthé\t_\tNOUN\t_\t_\t0\troot\t_\t_\n\n",
       ""},
      {"export", "",
       "#BOS 7\nle\tD\t--\t--\t500\nthé\tN\t--\tHD\t500\n#500\tNP\t--\t--\t0\n#EOS 7\n", ""},
      {"tiger", "<corpus>\n",
       "<s><graph>\n"
       "<terminals><t id='a' word='le' pos='D'/><t id='b' word='thé' pos='N'/></terminals>\n"
       "<nonterminals><nt id='c' cat='NP'><edge idref='a'/><edge idref='b'/></nt></nonterminals>\n"
       "</graph></s>\n",
       "</corpus>\n"},
      {"alpino", "<treebank>\n",
       "<alpino_ds><node cat='NP'>\n"
       "<node begin='0' pt='D' word='le'/><node begin='1' pt='N' word='thé'/>\n"
       "</node></alpino_ds>\n",
       "</treebank>\n"},
      {"lowfat", "<book>\n",
       "<sentence><wg class='NP'>\n<w class='D'>le</w><w class='N'>thé</w>\n</wg></sentence>\n",
       "</book>\n"},
  };
  return samples;
}

std::string deep_file(const std::string& format, std::size_t levels) {
  if (format == "conllu") {
    return for_numbers(levels - 1, [](std::size_t n) { return conllu_word(n, n - 1); });
  }
  return chain(format, levels - 1, 1);
}

std::string wide_file(const std::string& format, std::size_t daughters) {
  if (format == "conllu") {
    return for_numbers(daughters, [](std::size_t n) { return conllu_word(n, n == 1 ? 0 : 1); });
  }
  return chain(format, 1, daughters);
}

}  // namespace pg::test
