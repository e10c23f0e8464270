package cli

import "github.com/spf13/cobra"

// commands lists the commands of exnash.
func commands() []*cobra.Command {
	return []*cobra.Command{
		newSolveCommand(),
		newGaloisCommand(),
		newClassifyCommand(),
		newVerifyCommand(),
		newMergeCommand(),
		newSubmitCommand(),
		newSystemCommand(),
		newConvertCommand(),
		newGenerateCommand(),
		newDrawCommand(),
		newServeCommand(),
	}
}
