#include "commands/results.hpp"

#include "support/strings.hpp"

namespace pg {

Results::Results(const std::string& path, Console& console, Shard shard)
    : console_(console),
      shard_(shard),
      output_(path),
      style_(console.style_of_results(output_.is_terminal())) {}

void Results::write(std::string_view text) {
  if (!text.empty() && output_.is_terminal()) {
    console_.clear_progress();
  }
  if (pipe_is_closed_) {
    return;
  }
  try {
    output_.write(text);
  } catch (const ClosedPipe&) {
    if (!ignores_closed_pipe_) {
      throw;
    }
    pipe_is_closed_ = true;
  }
}

void Results::write_header(std::string_view header) {
  if (shard_.is_first()) {
    write(header);
  }
}

WriteText Results::writer() {
  return [this](std::string_view text) {
    write(text);
  };
}

void Results::write_table(std::string_view table, OutputFormat format) {
  if ((format == OutputFormat::tsv || format == OutputFormat::csv) && !shard_.is_first()) {
    take_until(table, '\n');
  }
  write(table);
}

}  // namespace pg
