#pragma once

namespace pg {

class RuleJudge {};

}  // namespace pg
