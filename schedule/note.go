package schedule

// Note is something worth knowing about input that is valid: what it does that
// may surprise, or what a reader had to assume.
type Note struct {
	// Field is the subscription's field that changes the outcome, such as
	// "plan.split_total", or the one that Text says to give an event or a discount.
	// It is empty if the note is only a remark.
	Field string
	// Text is for people, and its wording may change.
	Text string
	// Code is for programs, and never changes. The manual lists the codes.
	Code string
}
