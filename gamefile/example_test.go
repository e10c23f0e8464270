package gamefile_test

import (
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/exnash/exnash/gamefile"
)

func ExampleRead() {
	const table = `
Worker \ Boss; Inspect; Trust
Work;          2, 1.5;  2, 2
Shirk;         0, −1/2; 3, −3`
	g, _, err := gamefile.Read(strings.NewReader(table), gamefile.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.Players(), g.Payoff(1, g.Index([]int{1, 0})))
	// Output: [{Worker [Work Shirk]} {Boss [Inspect Trust]}] -1/2
}

func ExampleError() {
	_, _, err := gamefile.Read(strings.NewReader("[[1, 2],\n [3, four]]"), gamefile.Options{Name: "game.json"})
	fmt.Println(err)
	// Output: game.json: line 2, column 6: "four" is not a number
}

func ExampleWrite() {
	g, _, err := gamefile.Read(strings.NewReader("[[1, 0.5]]"), gamefile.Options{Matrix: gamefile.ZeroSum})
	if err != nil {
		log.Fatal(err)
	}
	if _, err := gamefile.Write(os.Stdout, g, gamefile.CSV); err != nil {
		log.Fatal(err)
	}
	// Output:
	// 1,2,Payoff 1,Payoff 2
	// 1,1,1,-1
	// 1,2,0.5,-0.5
}

func ExampleParseNumber() {
	for _, text := range []string{"0.1", "−2,5", "12.5%", "1,234"} {
		fmt.Println(gamefile.ParseNumber(text))
	}
	// Output:
	// 1/10 <nil>
	// -5/2 <nil>
	// 1/8 <nil>
	// <nil> "1,234" may have three decimals or be in the thousands; write 1.234 or 1234
}
