package algebraic_test

import (
	"fmt"
	"log"
	"math/big"

	"github.com/exnash/exnash/algebraic"
)

func ExampleParse() {
	x, err := algebraic.Parse("48/(53 + sqrt(601))")
	if err != nil {
		log.Fatal(err)
	}
	coefficients, _ := x.MinPoly()
	lo, hi, _ := x.Interval()
	fmt.Println(x)
	fmt.Println(x.Decimal(30))
	fmt.Println(coefficients, "has one root between", lo, "and", hi)
	// Output:
	// (53 - sqrt(601))/46
	// 0.619232579472553788965567918514
	// [23 -53 24] has one root between 19/32 and 5/8
}

func ExampleNumber_Cmp() {
	x, _ := algebraic.Parse("sqrt(2) + sqrt(3)")
	y, _ := algebraic.Parse("sqrt(5 + 2*sqrt(6))")
	z, _ := algebraic.Parse("sqrt(5 + 2*sqrt(6)) + 1e-100")
	fmt.Println(x.Cmp(y), x.Cmp(z))
	// Output: 0 -1
}

func ExampleNumber_Decimal() {
	x := algebraic.FromRat(big.NewRat(-1, 8))
	fmt.Println(x.Decimal(0), x.Decimal(2), x.Decimal(4))
	// Output: 0 -0.13 -0.1250
}

func ExampleNumber_Exact() {
	x, _ := algebraic.Parse("1 - 64^(-1/5)")
	fmt.Println(x.Exact())
	// Output: (2 - (1/2)^(1/5))/2 true
}
