"""Writes and reads JSON: one large document, many small ones, indented output and hooks."""
import json


class Money:
    def __init__(self, cents):
        self.cents = cents


def make_order(n):
    return {
        "id": n,
        "customer": {"name": f"Customer {n % 311}", "city": ("Zürich", "Oslo", "東京")[n % 3], "member": n % 4 == 0},
        "lines": [{"sku": f"A-{n * k % 997:03}", "count": k, "price": n * k % 5000 / 100} for k in range(1, n % 5 + 2)],
        "note": None if n % 6 else 'Leave at the "back" door.\nThanks!',
        "position": [n / 7, -n / 13],
    }


def main():
    orders = [make_order(n) for n in range(8000)]
    for _ in range(8):
        text = json.dumps(orders)
        copy = json.loads(text)
    print(len(text), copy == orders)

    total = 0
    for _ in range(4):
        lines = [json.dumps(order, separators=(",", ":"), ensure_ascii=False) for order in orders]
        total += sum(line["count"] for text in lines for line in json.loads(text)["lines"])
    print(total, lines[6])

    print(json.dumps(orders, indent=2, sort_keys=True).count("\n"))

    text = json.dumps([{"paid": Money(n)} for n in range(60000)], default=lambda money: {"cents": money.cents})
    payments = json.loads(text, object_hook=lambda item: Money(item["cents"]) if "cents" in item else item)
    print(sum(payment["paid"].cents for payment in payments))


main()
