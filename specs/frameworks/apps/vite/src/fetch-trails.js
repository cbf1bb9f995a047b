export async function fetchTrails() {
  const response = await fetch('/trails.json');
  if (!response.ok) throw new Error(`The trails answered ${response.status}.`);
  return response.json();
}
