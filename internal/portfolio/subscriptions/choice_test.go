package subscriptions_test

import "testing"

const june = "--plans --default plan=team --default start=2026-06-01"

func TestChoosingRows(t *testing.T) {
	const roll = "id,Plan ID,Kind,Floor\na,team,Flat,1\nb,Quarter,Shop,1\nc,gold,,2\nd,,Flat,2"
	const a, b, d = "[a 06-01=10.00]", "[b 06-01=30.00]", "[d 06-01=10.00]"
	check(t, []example{
		{roll, june + "--where kind=FLAT", a + d + " warnings[] notes[rows_left_out: Left out by where: 2 rows.]"},
		{roll, june + "--where kind=flat --where #3=shop", a + b + d + " warn"},
		{roll, june + "--where kind=flat --where floor=2", d + " warnings[] notes[rows_left_out: Left out by where: 3 rows.]"},
		{roll, june + "--skip kind= --skip id=a", b + d + " warnings[] notes[rows_left_out: Left out by skip: 2 rows.]"},
		{roll, june + "--where plan=team --skip floor=1", d + " warnings[] notes[rows_left_out: Left out by where and skip: 3 rows.]"},
		{roll, june + "--where colour=red", `where names the column "colour"; want one of the columns: "id"`},
		{"id,plan,x,x\na,team,1,2", june + "--skip x=1", "which the header has twice; want its number, #3 or #4"},
		{"id,plan,tenant\na,team,old\na,team,new", june + "--skip tenant=old", a + " warn"},
		{"id,plan,kind\na,team,Smith, J,flat\nb,team,shop", june + "--where kind=flat", "[a the row has 5 cells"},
		{"id,kind,plan\na,flat,team\nb,vacant", june + "--skip kind=vacant", a + " warn"},
		{"id,plan,coupon\na,team,\nb,team,SPRING", june + "--skip id=b", a + " warnings[]"},
		{"id,plan,coupon\na,team,SPRING", june + "--where coupon=spring", a + " warnings[unused_value"},
		{"id,plan,Account status\na,team,open\nb,team,shut", june + "--where account_status=open", a + " warnings[]"},
	})
}

func TestChoosingFromJSON(t *testing.T) {
	const a, b = `{"id": "a", "start": "2026-06-01", "plan": "team"}`, `{"id": "b", "start": "2026-06-01", "plan": "Quarter"}`
	const bad = `{"id": "c", "start": "soon", "plan": "gold"}`
	const onlyA = "[a 06-01=10.00] warnings[] notes[rows_left_out: Left out by "
	for _, file := range []string{a + "\n" + b + "\n" + bad, "[" + a + ",\n" + b + "," + bad + "]"} {
		check(t, []example{
			{file, "--plans --where plan=TEAM", onlyA + "where: 2 rows.]"},
			{file, "--plans --skip id=b --skip plan=gold", onlyA + "skip: 2 rows.]"},
			{file, "--plans --where plan=gold", "[c start is"},
			{file, "--plans --where status=active", "want id or plan, as the file is JSON"},
		})
	}
}

func TestAnUnusedColumnThatMayEndBilling(t *testing.T) {
	var examples []example
	for want, columns := range map[string][][2]string{
		"warnings[unused_value": {
			{"Lease_End", "2025-06-30"}, {"ContractEndDate", "2025-06-30"}, {"Membership expiry", "2025-06-30"}, {"Move-out", "2025-06-30"},
			{"Active", "no"}, {"IsActive", "0"}, {"Inactive", "yes"}, {"Active until", "2025-06-30"},
		},
		"warnings[]": {
			{"Lease_End", ""}, {"Lease_End", "0000-00-00"}, {"Active", "TRUE"}, {"Inactive", "no"}, {"Weekend", "yes"}, {"Gender", "f"},
			{"end (metadata)", "x"}, {"metadata.discount", "5"}, {"Card Expiry", "04/28"}, {"Last active", "2025-06-30"},
		},
	} {
		for _, c := range columns {
			examples = append(examples, example{"id,plan," + c[0] + "\na,team," + c[1], june, want})
		}
	}
	check(t, append(examples, example{"id,plan,Active\na,team,no", june, "Leave rows out by it with skip Active=VALUE"}))
}
