#include "core/formats/decimal.h"

#include <gtest/gtest.h>

#include <string>

#include "core/base/random.h"
#include "core/formats/query.h"

namespace negpath {
namespace {

// The number as it is printed, or the error.
std::string Respell(const std::string& text) {
  const absl::StatusOr<Decimal> value = ParseDecimal(text);
  return value.ok() ? FormatDecimal(value->units, value->scale)
                    : std::string{value.status().message()};
}

TEST(Decimal, ReadsEverySpellingExactly) {
  EXPECT_EQ(Respell("+5"), "5");
  EXPECT_EQ(Respell(".5"), "0.5");
  EXPECT_EQ(Respell("3."), "3");
  EXPECT_EQ(Respell("-0.0"), "0");
  EXPECT_EQ(Respell("007.2500"), "7.25");
  EXPECT_EQ(Respell("1e-3"), "0.001");
  EXPECT_EQ(Respell("-1.05E+4"), "-10500");
  EXPECT_EQ(Respell("\u22122.5"), "-2.5");
  EXPECT_EQ(Respell("0e99999999999999999999"), "0");
  EXPECT_EQ(Respell("1." + std::string(100, '0')), "1");
  EXPECT_EQ(Respell("-1e-38"), "-0." + std::string(37, '0') + "1");
}

TEST(Decimal, RefusesWhatIsNoNumber) {
  for (const std::string text :
       {"", "-", ".", "1e", "e5", "1,5", "1 000", "0x10", "nan", "inf", "--1", "1.2.3", "5%"}) {
    EXPECT_EQ(Respell(text), '"' + text + "\" is not a number");
  }
}

TEST(Decimal, RefusesWhatItCannotHold) {
  EXPECT_EQ(Respell("2e38"), "\"2e38\" is too large");
  EXPECT_EQ(Respell("1e99999999999999999999"), "\"1e99999999999999999999\" is too large");
  EXPECT_EQ(Respell("1e-39"), "\"1e-39\" has too many decimal places");
  EXPECT_TRUE(Respell(std::string(39, '9')).ends_with("has too many digits"));
}

TEST(Decimal, ReadsBackWhatItPrints) {
  Random random(1);
  for (int i = 0; i < 5000; ++i) {
    const auto units =
        static_cast<Int128>(Uint128{random.Next()} << 64 | random.Next()) >> random.Below(128);
    const auto scale = static_cast<int>(random.Below(kMaxScale + 1));
    const std::string text = FormatDecimal(units, scale);
    ASSERT_TRUE(ToUnits(ParseDecimal(text).value(), scale) == units) << text;
  }
}

TEST(ScaledWeights, RescalesEarlierWeightsAndSurvivesARefusal) {
  ScaledWeights weights;
  ASSERT_TRUE(weights.Add({-3, 0}).ok());
  ASSERT_TRUE(weights.Add({25, 2}).ok());
  EXPECT_FALSE(weights.Add({1, 19}).ok());
  EXPECT_FALSE(weights.Add({INT64_MAX, 0}).ok());
  ASSERT_TRUE(weights.Add({1, 1}).ok());
  EXPECT_EQ(weights.scale(), 2);
  EXPECT_EQ(std::move(weights).Take(), (Buffer<Weight>{-300, 25, 10}));
}

TEST(Resolve, RoundsADiameterDownToTheGraphsScale) {
  const auto resolve = [](const char* text) { return Resolve(DecompositionQuery{text}, {}, 1); };
  EXPECT_EQ(ToString(std::get<DecompositionQuestion>(resolve("2.59").value()).diameter), "25");
  EXPECT_EQ(resolve("0.09").status().message(), "the diameter must be at least 0.1");
  EXPECT_EQ(resolve("wide").status().message(), "the diameter \"wide\" is not a number");
}

}  // namespace
}  // namespace negpath
