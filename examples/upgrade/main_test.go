package main

// The README quotes the program, and this line in it.
func Example() {
	main()
	// Output: $8.00 today, $60.00 on 1 May 2026, then $60.00 a month
}
