"""While, break and continue."""

queue = ["Ada", "", "Grace", "closed", "Alan"]

while queue:
    name = queue.pop(0)
    if not name:
        continue
    if name == "closed":
        break
    print("Serving", name)

print("Still waiting:", queue)
