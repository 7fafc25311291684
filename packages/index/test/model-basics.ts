export const sum = (numbers) => numbers.reduce((total, each) => total + each, 0);

export const wordsOf = (document, field) => (document[field] ? document[field].split(" ") : []);
