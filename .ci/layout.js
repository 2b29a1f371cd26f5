// Measures a report's page from inside a frame, and sends the faults that it finds to the parent.
// Every table with verdicts must show its series, fit and verdict, with no word cut or covered.

// wordsOf returns a range for each word of an element. A line may break after a hyphen.
function wordsOf(element) {
	const ranges = []
	const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT)
	while (walker.nextNode()) {
		for (const word of walker.currentNode.data.matchAll(/[^\s-]+/g)) {
			const range = document.createRange()
			range.setStart(walker.currentNode, word.index)
			range.setEnd(walker.currentNode, word.index + word[0].length)
			ranges.push(range)
		}
	}
	return ranges
}

// isWhole reports whether a word is on one line, with its own cell showing at both of its ends.
function isWhole(word, cell) {
	const boxes = word.getClientRects()
	if (boxes.length != 1) return false
	const {left, right, top, bottom} = boxes[0]
	return [left + 1, right - 1].every(x => cell.contains(document.elementFromPoint(x, (top + bottom) / 2)))
}

function faultsOfTable(table) {
	const headers = [...table.querySelectorAll("th")]
	const isNeeded = th => th.matches(".name, .verdict") || th.textContent == "fit"
	const faults = []
	for (const row of table.rows) {
		window.scrollBy(0, row.getBoundingClientRect().top - 100)
		for (const cell of row.cells) {
			if (isNeeded(headers[cell.cellIndex]) && !wordsOf(cell).every(word => isWhole(word, cell))) {
				faults.push(`"${cell.textContent}" is cut`)
			}
		}
	}
	return faults
}

document.body.style.fontFamily = "DejaVu Sans"
for (const fold of document.querySelectorAll("details")) fold.open = true

const faults = [...document.querySelectorAll("table:has(.verdict)")].flatMap(faultsOfTable)
if (document.documentElement.scrollWidth > window.innerWidth) faults.push("the page scrolls sideways")
const titles = [...document.querySelectorAll("summary")].map(summary => summary.textContent)
for (const [i, title] of titles.entries()) {
	if (titles.indexOf(title) < i) faults.push(`two folds have the title "${title}"`)
}
parent.postMessage(faults.slice(0, 3).join("; ") || "no faults", "*")
