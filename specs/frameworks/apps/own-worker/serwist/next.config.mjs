import withSerwistInit from '@serwist/next';

export default withSerwistInit({ swSrc: 'src/sw.js', swDest: 'public/sw.js' })({});
