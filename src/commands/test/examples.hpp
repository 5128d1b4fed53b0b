#pragma once

#include "analysis/suite/result.hpp"
#include "commands/test/tested_grammar.hpp"
#include "grammar/survey.hpp"

namespace pg {

/// Runs a `good`, `bad` or `rank` statement, and counts its trees in the survey and in the
/// grammar's tally. `result` comes with its statement and the errors known so far.
void run_example_test(const Suite& suite, TestedGrammar& tested, Survey& survey,
                      const DiagnosticSink& warn, TestResult& result);

}  // namespace pg
